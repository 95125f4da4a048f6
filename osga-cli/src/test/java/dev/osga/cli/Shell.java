package dev.osga.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a shell script in a folder, with the function {@code osga} for the command. */
final class Shell {
  private Shell() {}

  static Outcome run(Path folder, String script) throws IOException, InterruptedException {
    Path out = folder.resolve(".out");
    Path err = folder.resolve(".err");
    String osga =
        "osga() { \"$JVM\" -XX:TieredStopAtLevel=1 " + Main.class.getName() + " \"$@\"; }\n";
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", osga + script);
    builder.environment().keySet().removeIf(name -> name.contains("JAVA"));
    builder
        .environment()
        .put("JVM", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process =
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      return new Outcome(process.waitFor(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
