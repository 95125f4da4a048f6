package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A named measurement. Nothing is built until it is run.
 *
 * @param list the file that lists its public instances, if it has any
 */
public record Case(
    String name, Section section, String description, Measure measure, @Nullable Path list) {
  /** Runs the solvers, and writes down what they did. */
  public interface Measure {
    void fill(Sheet sheet) throws IOException;
  }

  Case(String name, Section section, String description, Measure measure) {
    this(name, section, description, measure, null);
  }

  /** Returns this case, to be run only if the folder of public instances has this list. */
  Case needing(String listName) {
    return new Case(name, section, description, measure, Project.instances().resolve(listName));
  }

  boolean isAtHand() {
    return list == null || Files.exists(list);
  }
}
