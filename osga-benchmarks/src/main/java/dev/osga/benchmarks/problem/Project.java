package dev.osga.benchmarks.problem;

import java.nio.file.Path;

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
}
