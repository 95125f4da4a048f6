package dev.osga.internal.run;

import dev.osga.Progress;
import dev.osga.Result;
import dev.osga.internal.Vectors;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.proof.Certificate;
import dev.osga.spi.ProxFunction;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The listener's view of a run.
 *
 * @param shift null unless the run goes on from another, in other variables
 */
public record LiveProgress(
    Problem problem, Loop loop, Certificate certificate, Diagnosis diagnosis, @Nullable Shift shift)
    implements Progress {
  /** The run minimises {@code z -> f(origin + z) - dropped}, and is shown as a run on f. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
  record Shift(Result before, double[] origin, double dropped) {}

  LiveProgress with(Shift other) {
    return new LiveProgress(problem, loop, certificate, diagnosis, other);
  }

  @Override
  public long iterations() {
    return problem.budget().iterations();
  }

  @Override
  public long evaluations() {
    return problem.budget().allEvaluations();
  }

  @Override
  public Duration elapsed() {
    return problem.budget().elapsed();
  }

  @Override
  public double[] point() {
    return shift == null ? problem.best().x.clone() : Vectors.sum(shift.origin, problem.best().x);
  }

  @Override
  public double value() {
    double value = problem.best().objective;
    return shift == null ? value : Math.min(shift.before.value(), value + shift.dropped);
  }

  @Override
  public double lowerBound() {
    return shift == null ? certificate.lowerBound() : Math.min(shift.before.lowerBound(), value());
  }

  @Override
  public double eta() {
    return loop.eta();
  }

  @Override
  public double alpha() {
    return loop.alpha();
  }

  @Override
  public ProxFunction prox() {
    return loop.prox();
  }

  @Override
  public double relaxation(double[] z) {
    return shift == null
        ? loop.relaxation().safelyAt(z)
        : loop.relaxation().safelyAt(Vectors.difference(z, shift.origin)) + shift.dropped;
  }
}
