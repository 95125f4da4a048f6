package dev.osga.benchmarks.problem;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The checkout that holds the samples, the saved results and the docs. */
public final class Project {
  /** The system property that names the checkout; by default it is the working folder. */
  public static final String PROPERTY = "osga.root";

  /** The environment variable that names the folder of public instances. */
  public static final String INSTANCES = "OSGA_INSTANCES";

  private Project() {}

  /** Returns the folder of public instances, which the project does not ship. */
  public static Path instances() {
    String named = System.getenv(INSTANCES);
    return named == null || named.isEmpty() ? file("../shared/reference") : Path.of(named);
  }

  public static Path file(String relative) {
    return Path.of(System.getProperty(PROPERTY, "")).toAbsolutePath().resolve(relative);
  }

  /** Returns a file's text, unpacked if its name ends in {@code .gz}. */
  public static String read(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
