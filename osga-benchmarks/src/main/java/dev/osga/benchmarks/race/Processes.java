package dev.osga.benchmarks.race;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Other programs, and further JVMs. */
public final class Processes {
  private Processes() {}

  /** Returns a JVM with this one's options and class path. */
  public static ProcessBuilder java(Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  /** Returns what a program prints, and throws if it cannot be started or fails. */
  public static String output(ProcessBuilder program) {
    try {
      Process process = program.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      int code = process.onExit().join().exitValue();
      if (code != 0) {
        throw new IOException(String.join(" ", program.command()) + " ended with " + code);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file for a program's input, which lasts as long as this JVM. */
  public static Path inputFile(String suffix) throws IOException {
    Path file = Files.createTempFile("osga-benchmark", suffix);
    file.toFile().deleteOnExit();
    return file;
  }
}
