package dev.osga.internal.improve;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import dev.osga.internal.Vectors;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.run.Judge;
import dev.osga.spi.Improver;
import dev.osga.spi.Search;
import java.util.function.BooleanSupplier;

/**
 * Runs a user's improver. It only ever handles copies and chooses weights, so every point is in the
 * domain and every relaxation is a blend of true cuts, whatever it does.
 */
final class UserImprover implements Stepper {
  private final Problem problem;
  private final Judge judge;
  private final BooleanSupplier hasRoom;
  private final double[] point;
  private final double[] slope;
  private final Relaxation cut;
  private final Relaxation blend;
  private final Runnable step;
  private double value = Double.NaN;
  private boolean hasBlend;
  private boolean stepping;

  private static final class TurnOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TurnOver() {
      super("this iteration's evaluations are spent", null, false, false);
    }
  }

  UserImprover(
      Improver improver, Problem problem, Loop loop, Judge judge, BooleanSupplier hasRoom) {
    this.problem = problem;
    this.judge = judge;
    this.hasRoom = hasRoom;
    point = new double[problem.dimension()];
    slope = new double[problem.dimension()];
    cut = loop.newRelaxation();
    blend = loop.newRelaxation();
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
    } catch (TurnOver expected) {
      // The improver goes on in the next iteration.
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
      if (!hasRoom.getAsBoolean()) {
        throw new TurnOver();
      }
      Vectors.copy(checkLength(x), point);
      if (Vectors.isFinite(point)) {
        problem.geometry().project(point);
      }
      value = Double.POSITIVE_INFINITY;
      value = problem.oracle().evaluate(point, slope);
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
      cut.setToCut(point, value, slope);
      if (hasBlend) {
        cut.blendWith(blend, weight);
      }
      if (cut.isUsable()) {
        blend.copyFrom(cut);
        hasBlend = true;
        judge.consider(blend);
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
