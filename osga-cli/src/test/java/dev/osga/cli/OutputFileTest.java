package dev.osga.cli;

import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.solved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.cli.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  private static final String TABLE = "x,y\n5,11\n7,15\n";

  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileWhole() throws IOException {
    Path model = Files.writeString(folder.resolve("model.json"), "old");
    OutputFile file = new OutputFile("--output", model);

    fit("x,y\n1,oops\n", "--output", model).assertRefused("oops");
    assertThatThrownBy(
            () ->
                file.write(
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("No space left");

    assertThat(model).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksStayLinksEvenIfTheyDangle() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("model.json"));
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("none/model.json"));

    solved(fit(TABLE, "--output", link));

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("model.json")).content().contains("osga-linear-model");
    fit(TABLE, "--output", loop).assertRefused("form a loop");
    fit(TABLE, "--output", lost).assertRefused("no folder");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsOwnerAndMode() throws IOException {
    Path model = Files.writeString(folder.resolve("model.json"), "old");
    Files.setPosixFilePermissions(model, PosixFilePermissions.fromString("rw-rw----"));
    if (Files.getAttribute(model, "unix:uid").equals(0)) {
      Files.setAttribute(model, "unix:uid", 1234);
      Files.setAttribute(model, "unix:gid", 5678);
    }
    var before = Files.readAttributes(model, "unix:uid,gid,mode");

    solved(fit(TABLE, "--output", model));

    assertThat(model).content().contains("osga-linear-model");
    assertThat(Files.readAttributes(model, "unix:uid,gid,mode")).isEqualTo(before);
  }
}
