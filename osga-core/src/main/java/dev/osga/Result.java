package dev.osga;

import java.time.Duration;

/** The immutable outcome of a run. The solver implements it, and prints it as its summary. */
public interface Result {
  /** Returns a copy of the best point found, which lies in the domain. */
  double[] point();

  /** Returns the objective's value at {@link #point}. */
  double value();

  /**
   * Returns a lower bound on the minimum, or {@code -Infinity} if there is none. It is a proof,
   * given convexity and with an allowance for rounding, and never an estimate.
   */
  double lowerBound();

  /** Returns the error factor: {@code value() - f(z) <= eta() * Q(z)} for all z in the domain. */
  double eta();

  /** Returns why the run ended. */
  Status status();

  /** Returns one sentence on why the run ended and, if it ended short, what to do about it. */
  String message();

  /** Returns the finished iterations of the OSGA loop; 0 if the improvers finished first. */
  long iterations();

  /** Returns how often the objective was evaluated, with or without a subgradient. */
  long evaluations();

  /** Returns how long the run took. */
  Duration elapsed();

  /** Returns a few lines for a person to read. Their wording may change between releases. */
  String summary();
}
