package dev.osga.benchmarks.problem;

import java.nio.file.Path;

/** The checkout that holds the samples, the saved results and the docs. */
public final class Project {
  /** The system property that names the checkout; by default it is the working folder. */
  public static final String PROPERTY = "osga.root";

  private Project() {}

  public static Path file(String relative) {
    return Path.of(System.getProperty(PROPERTY, "")).toAbsolutePath().resolve(relative);
  }
}
