package dev.osga.benchmarks.dual;

import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.prox.box.Box;
import java.util.function.Function;

/** The negative of a Lagrangian dual function, to be minimised from 0. */
public interface Dual extends Objective {
  /** Returns the number of multipliers. */
  int dimension();

  /** Returns whether the multipliers price inequalities, and so must not be negative. */
  default boolean isNonnegative() {
    return false;
  }

  /** Runs OSGA from 0 on {@code f}, which is this dual or a wrapper of it. */
  default Result minimize(Osga.Builder solver, Objective f) {
    return solver
        .domain(isNonnegative() ? Box.nonnegative() : Domains.free())
        .build()
        .minimize(f, new double[dimension()]);
  }

  /** Returns OSGA at its defaults, as a {@link Trace} takes it. */
  default Function<Objective, String> osga() {
    return f -> minimize(Osga.builder(), f).status().name();
  }
}
