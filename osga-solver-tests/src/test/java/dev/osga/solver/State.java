package dev.osga.solver;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Progress;
import java.util.ArrayList;
import java.util.List;

/** What a listener saw of the loop. */
record State(long iterations, long evaluations, double value, double eta, double alpha) {
  static State of(Progress progress) {
    return new State(
        progress.iterations(),
        progress.evaluations(),
        progress.value(),
        progress.eta(),
        progress.alpha());
  }

  /** Returns the plain method's states: the first, and one after each iteration. */
  static List<State> trace(Osga.Builder builder, Objective f, double[] start, int iterations) {
    List<State> states = new ArrayList<>();
    builder
        .plain()
        .tolerance(0)
        .maxIterations(iterations)
        .listener(progress -> states.add(of(progress)))
        .build()
        .minimize(f, start);
    return states;
  }
}
