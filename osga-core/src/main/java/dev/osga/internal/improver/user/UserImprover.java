package dev.osga.internal.improver.user;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.Stepper;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.ProblemView;
import dev.osga.spi.Improver;
import dev.osga.spi.Search;

/**
 * Runs a user's improver. It only ever handles copies and chooses weights, so every point is in the
 * domain and every relaxation is a blend of true cuts, whatever it does.
 */
public final class UserImprover implements Stepper {
  private final ProblemView problem;
  private final Host host;

  private final double[] point;
  private final double[] slope;
  private final Relaxation cut;
  private final Relaxation blend;
  private final Runnable step;
  private double value = Double.NaN;
  private CallWeights call = CallWeights.NONE;
  private boolean hasBlend;
  private boolean stepping;

  public UserImprover(Improver improver, Host host) {
    this.host = host;
    problem = host.problem();

    point = new double[problem.dimension()];
    slope = new double[problem.dimension()];
    cut = host.newRelaxation();
    blend = host.newRelaxation();
    step = improver.start(new View());
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void step() {
    stepping = true;
    try {
      step.run();
    } finally {
      stepping = false;
    }
  }

  private final class View implements Search {
    @Override
    public int dimension() {
      return point.length;
    }

    @Override
    public double bestValue() {
      return problem.best().value;
    }

    @Override
    public void bestPoint(double[] x) {
      Vectors.copy(problem.best().x, checkLength(x));
    }

    @Override
    public double evaluate(double[] x, double[] subgradient) {
      checkState(stepping, "an improver may evaluate only inside its step");
      checkLength(subgradient);

      Vectors.copy(checkLength(x), point);
      if (Vectors.isFinite(point)) {
        problem.geometry().project(point);
      }
      value = Double.POSITIVE_INFINITY;
      value = problem.oracle().evaluate(point, slope);
      call = problem.oracle().lastCall();
      Vectors.copy(point, x);
      Vectors.copy(slope, subgradient);
      return value;
    }

    @Override
    public void blendCut(double weight) {
      checkState(stepping && !Double.isNaN(value), "evaluate a point before blending its cut");
      checkArgument(weight >= 0 && weight <= 1, "the weight must lie in [0, 1], not %s", weight);
      if (value == Double.POSITIVE_INFINITY) {
        return;
      }
      cut.setToCut(point, value, slope, call);
      if (hasBlend) {
        cut.blendWith(blend, weight);
      }
      if (cut.isUsable()) {
        blend.copyFrom(cut);
        hasBlend = true;
        host.offer(blend);
      }
    }

    private double[] checkLength(double[] array) {
      checkArgument(
          array.length == point.length,
          "the improver gave an array of length %s for a problem of dimension %s",
          array.length,
          point.length);
      return array;
    }
  }
}
