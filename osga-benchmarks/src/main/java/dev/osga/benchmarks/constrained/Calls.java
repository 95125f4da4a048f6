package dev.osga.benchmarks.constrained;

import dev.osga.Objective;

/** Counts calls itself, so that no figure rests on the solver's own word. */
public final class Calls {
  long ofObjective;
  long ofCaps;

  Objective countingObjective(Objective objective) {
    return (x, subgradient) -> {
      ofObjective++;
      return objective.evaluate(x, subgradient);
    };
  }

  Objective countingCap(Objective cap) {
    return (x, subgradient) -> {
      ofCaps++;
      return cap.evaluate(x, subgradient);
    };
  }
}
