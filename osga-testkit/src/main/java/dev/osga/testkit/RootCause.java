package dev.osga.testkit;

import dev.osga.Domain;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;

/**
 * Finds the most basic law that a domain breaks, since jqwik runs properties in no useful order.
 */
final class RootCause {
  /** By then an example is readable, if not yet the simplest. */
  private static final int MAX_SHRINKING_STEPS = 200;

  private final Domain domain;
  private final double tolerance;

  RootCause(Domain domain, double tolerance) {
    this.domain = domain;
    this.tolerance = tolerance;
  }

  /** Returns the failure of the first law that one of the trials breaks, with a shrunk example. */
  Optional<AssertionError> among(List<DomainLaw> laws, List<Shrinkable<Trial>> trials) {
    for (DomainLaw law : laws) {
      Optional<Shrinkable<Trial>> broken = firstToBreak(law, trials.stream());
      if (broken.isPresent()) {
        return failure(law, shrink(law, broken.get()));
      }
    }
    return Optional.empty();
  }

  private Trial shrink(DomainLaw law, Shrinkable<Trial> broken) {
    Shrinkable<Trial> simplest = broken;
    for (int step = 0; step < MAX_SHRINKING_STEPS; step++) {
      Shrinkable<Trial> last = simplest;
      Optional<Shrinkable<Trial>> simpler =
          firstToBreak(law, last.shrink().filter(trial -> trial.compareTo(last) < 0));
      if (simpler.isEmpty()) {
        break;
      }
      simplest = simpler.get();
    }
    return simplest.value();
  }

  private Optional<Shrinkable<Trial>> firstToBreak(
      DomainLaw law, Stream<Shrinkable<Trial>> trials) {
    return trials.filter(trial -> failure(law, trial.value()).isPresent()).findFirst();
  }

  private Optional<AssertionError> failure(DomainLaw law, Trial trial) {
    try {
      law.check(domain, trial, tolerance);
      return Optional.empty();
    } catch (AssertionError broken) {
      return Optional.of(broken);
    }
  }
}
