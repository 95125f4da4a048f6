package dev.osga.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each Java block of the manual, or compares it with the file it is from. */
class ManualTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> codeInTheManualWorks() throws IOException {
    List<CodeBlock> blocks = new ArrayList<>();
    for (Path page : pages()) {
      blocks.addAll(CodeBlock.read(page));
    }
    return blocks.stream()
        .filter(block -> block.origin() != null || block.language().equals("java"))
        .map(block -> dynamicTest(block.toString(), () -> check(block)));
  }

  @Test
  void aBlockThatDoesNotCompileFailsWithItsLineInThePage() {
    assertThatThrownBy(
            () -> checkPage("text\n```java\nimport dev.osga.Osga;\n\nOsga.missing();\n```"))
        .hasMessageContaining("page.md:2")
        .hasMessageContaining("Block.java:5");
  }

  @Test
  void aBlockThatThrowsFails() {
    assertThatThrownBy(() -> checkPage("```java\ndev.osga.Domains.parse(\"nowhere\");\n```"))
        .rootCause()
        .hasMessageContaining("nowhere");
  }

  @Test
  void anExcerptMustFollowItsFile() throws Exception {
    Path file = Files.writeString(folder.resolve("File.java"), "a();\n  b();\n  c();\n");
    String from = "<!-- from: " + file + " -->\n```java\n";
    checkPage(from + "a();\n// ...\nc();\n```");
    assertThatThrownBy(() -> checkPage(from + "a();\nc();\n```")).hasMessageContaining("excerpt");
  }

  private void checkPage(String text) throws Exception {
    check(CodeBlock.read(Files.writeString(folder.resolve("page.md"), text)).get(0));
  }

  private void check(CodeBlock block) throws Exception {
    if (block.origin() != null) {
      assertThat(block.isExcerptOf(Files.readString(block.origin())))
          .withFailMessage("%s is not an excerpt of %s", block, block.origin())
          .isTrue();
      return;
    }
    Path classes = Files.createTempDirectory(folder, "block");
    Path source = Files.writeString(classes.resolve("Block.java"), block.asProgram("Block"));
    var errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(exit)
        .withFailMessage("%s does not compile:%n%s", block, errors.toString(StandardCharsets.UTF_8))
        .isZero();
    try (var loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      loader.setDefaultAssertionStatus(true);
      loader
          .loadClass("Block")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } catch (InvocationTargetException e) {
      throw new AssertionError(block + " threw " + e.getCause(), e.getCause());
    }
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      if (Files.isDirectory(Path.of(folder))) {
        try (Stream<Path> files = Files.list(Path.of(folder))) {
          files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
        }
      }
    }
    return pages;
  }
}
