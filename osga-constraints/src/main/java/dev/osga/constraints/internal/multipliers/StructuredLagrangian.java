package dev.osga.constraints.internal.multipliers;

import dev.osga.Penalty;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/** The same with the objective's parts left in view, which keeps smoothing and exact zeros. */
final class StructuredLagrangian extends AugmentedLagrangian implements StructuredObjective {
  private final StructuredObjective objective;

  StructuredLagrangian(Course course, Penalties penalties, StructuredObjective objective) {
    super(course, penalties, objective);
    this.objective = objective;
  }

  @Override
  public Penalty penalty() {
    return objective.penalty();
  }

  @Override
  public boolean hasSmoothSurrogate() {
    return objective.hasSmoothSurrogate();
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return new Augmented(objective.surrogate(start), course.set.at(start));
  }

  private final class Augmented implements Surrogate {
    private final Surrogate loss;
    private final Position start;
    private double lastPenalties;

    Augmented(Surrogate loss, Position start) {
      this.loss = loss;
      this.start = start;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
      return evaluateOnLine(Double.NaN, x, gradient);
    }

    @Override
    public double evaluateOnLine(double ratio, double[] x, double[] gradient) {
      double value = course.problem.oracle().evaluateLoss(loss, ratio, x, gradient);
      lastPenalties = penaltiesAt(x, value, gradient);
      return value + lastPenalties;
    }

    @Override
    public void markOrigin() {
      loss.markOrigin();
    }

    @Override
    public boolean isSmoothed() {
      return loss.isSmoothed();
    }

    @Override
    public double exactValue() {
      return loss.exactValue() + lastPenalties;
    }

    @Override
    public double cutValue() {
      return loss.cutValue() + lastPenalties;
    }

    @Override
    public void recenter(double[] x, double sharpening) {
      loss.recenter(x, sharpening);
    }

    @Override
    public double floor() {
      return loss.floor() + penalties.floor();
    }

    @Override
    public double @Nullable [] diagonal() {
      double[] ofLoss = loss.diagonal();
      if (ofLoss == null) {
        return null;
      }
      double[] diagonal = ofLoss.clone();
      penalties.addDiagonal(start, diagonal);
      return diagonal;
    }

    @Override
    public double hessianCost() {
      return loss.hessianCost();
    }

    @Override
    public void hessian(double[] x, double[][] hessian) {
      course.problem.oracle().hessianOfLoss(loss, x, hessian);
      penalties.addHessian(course.set.at(x), hessian);
    }

    @Override
    public void close() {
      loss.close();
    }
  }
}
