package dev.osga.internal.problem;

import dev.osga.Domain;
import dev.osga.ProgressListener;
import dev.osga.Proof;
import dev.osga.Tuning;
import dev.osga.Variant;
import dev.osga.spi.Improver;
import java.util.List;

/** The validated options of {@link dev.osga.Osga.Builder}. Q0 is NaN when left to the solver. */
public record Settings(
    Domain domain,
    double tolerance,
    double absoluteTolerance,
    Proof proof,
    double target,
    double mu,
    double radius,
    double q0,
    long maxIterations,
    long maxEvaluations,
    long maxNanos,
    Tuning tuning,
    Variant variant,
    boolean builtInImprovers,
    List<Improver> improvers,
    ProgressListener listener) {
  /** Returns the error that the tolerances accept in a value. */
  public double allowedGap(double value) {
    return Math.max(tolerance * Math.abs(value), absoluteTolerance);
  }
}
