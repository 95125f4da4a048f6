package dev.osga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class NoticesIT {
  @Test
  void theNoticesListExactlyTheLibrariesInTheJar() throws IOException {
    try (ZipFile jar = new ZipFile("target/osga.jar")) {
      String notices =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY-NOTICES.txt")).readAllBytes(),
              UTF_8);
      String table = notices.split("\n\n", -1)[1];
      List<String> listed =
          Pattern.compile("(?<=  )[a-z][a-z0-9.]+")
              .matcher(table)
              .results()
              .map(name -> name.group().replace('.', '/') + "/")
              .toList();
      List<String> packages =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("dev/osga/"))
              .map(
                  name ->
                      name.replaceFirst("^META-INF/versions/\\d+/", "").replaceFirst("[^/]*$", ""))
              .distinct()
              .toList();

      assertThat(packages)
          .isNotEmpty()
          .allMatch(name -> listed.stream().anyMatch(name::startsWith), "listed");
      assertThat(listed)
          .allMatch(
              root -> packages.stream().anyMatch(name -> name.startsWith(root)), "in the jar");
    }
  }
}
