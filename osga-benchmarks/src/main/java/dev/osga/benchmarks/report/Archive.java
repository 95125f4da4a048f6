package dev.osga.benchmarks.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Saved findings: a folder for each JDK and a file for each case, so that a rerun replaces one. */
public final class Archive {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;

  public Archive(Path folder) {
    this.folder = folder;
  }

  public void save(int jdk, Sheet sheet) throws IOException {
    Path file = file(jdk, sheet.name());
    Files.createDirectories(file.getParent());
    Files.writeString(file, JSON.writeValueAsString(sheet) + "\n");
  }

  /** Removes a case's findings, so that old figures do not stand in for a failed run. */
  public void forget(int jdk, String name) throws IOException {
    Files.deleteIfExists(file(jdk, name));
  }

  /** Returns for each JDK the findings that it has of these cases, in their order. */
  public Map<Integer, List<Sheet>> load(List<String> names) throws IOException {
    Map<Integer, List<Sheet>> byJdk = new TreeMap<>();
    File[] folders = folder.toFile().listFiles((parent, name) -> name.matches("jdk\\d+"));
    for (File each : folders == null ? new File[0] : folders) {
      int jdk = Integer.parseInt(each.getName().substring("jdk".length()));
      List<Sheet> found = new ArrayList<>();
      for (String name : names) {
        if (Files.exists(file(jdk, name))) {
          found.add(JSON.readValue(file(jdk, name).toFile(), Sheet.class));
        }
      }
      byJdk.put(jdk, found);
    }
    return byJdk;
  }

  private Path file(int jdk, String name) {
    return folder.resolve("jdk" + jdk).resolve(name + ".json");
  }
}
