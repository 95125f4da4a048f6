package dev.osga;

import dev.osga.spi.ProxFunction;
import java.time.Duration;

/** A live view of a run, valid only during the listener's call. The solver implements it. */
public interface Progress {
  /** Returns the finished iterations of the OSGA loop. One may hold many improver steps. */
  long iterations();

  /** Returns the evaluations so far. */
  long evaluations();

  /** Returns the time since the run began. */
  Duration elapsed();

  /** Returns a copy of the best point. */
  double[] point();

  /** Returns the value at the best point. */
  double value();

  /** Returns the proved lower bound on the minimum, or {@code -Infinity}. */
  double lowerBound();

  /** Returns the error factor: {@code value() - f(z) <= eta() * Q(z)} for all z in the domain. */
  double eta();

  /** Returns the step size of the OSGA loop. */
  double alpha();

  /** Returns the run's prox function Q. */
  ProxFunction prox();

  /** Returns the loop's relaxation at z, which lies below f on the whole domain. */
  double relaxation(double[] z);
}
