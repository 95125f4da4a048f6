package dev.osga.models.fitting;

import dev.osga.Progress;
import dev.osga.Result;
import dev.osga.spi.ProxFunction;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Shows a run on shifted values and variables as the sequel of those before it. */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
record ContinuedProgress(Result before, Progress run, double[] origin, double dropped)
    implements Progress {
  /** Returns a point that is measured from an origin as one that is not. */
  static double[] plus(double[] origin, double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> origin[j] + point[j]).toArray();
  }

  @Override
  public long iterations() {
    return before.iterations() + run.iterations();
  }

  @Override
  public long evaluations() {
    return before.evaluations() + run.evaluations();
  }

  @Override
  public Duration elapsed() {
    return before.elapsed().plus(run.elapsed());
  }

  @Override
  public double[] point() {
    return plus(origin, run.point());
  }

  @Override
  public double value() {
    return Math.min(before.value(), run.value() + dropped);
  }

  @Override
  public double lowerBound() {
    return Math.min(before.lowerBound(), value());
  }

  @Override
  public double eta() {
    return run.eta();
  }

  @Override
  public double alpha() {
    return run.alpha();
  }

  @Override
  public ProxFunction prox() {
    return run.prox();
  }

  @Override
  public double relaxation(double[] z) {
    double[] measured = new double[z.length];
    Arrays.setAll(measured, j -> z[j] - origin[j]);
    return run.relaxation(measured) + dropped;
  }
}
