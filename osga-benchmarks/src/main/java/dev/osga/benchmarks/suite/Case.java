package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A named measurement. Nothing is built until it is run.
 *
 * @param list the file that lists its public instances, if it has any
 */
public record Case(
    String name,
    Section section,
    String description,
    Supplier<Findings> measure,
    @Nullable Path list) {
  public Case(String name, Section section, String description, Supplier<Findings> measure) {
    this(name, section, description, measure, null);
  }

  /** Returns this case, to be run only if the folder of public instances has this list. */
  public Case needing(String listName) {
    return new Case(name, section, description, measure, Project.instances().resolve(listName));
  }

  boolean isAtHand() {
    return list == null || Files.exists(list);
  }
}
