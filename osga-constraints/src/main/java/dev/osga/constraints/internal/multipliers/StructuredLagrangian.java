package dev.osga.constraints.internal.multipliers;

import dev.osga.Penalty;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.run.Run;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import org.jspecify.annotations.Nullable;

/** The same with the objective's parts left in view, which keeps smoothing and exact zeros. */
final class StructuredLagrangian extends AugmentedLagrangian implements StructuredObjective {
  private final StructuredObjective objective;

  StructuredLagrangian(Run run, Penalties penalties, StructuredObjective objective) {
    super(run, penalties);
    this.objective = objective;
  }

  @Override
  public Penalty penalty() {
    return objective.penalty();
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return new Augmented(objective.surrogate(start), run.set().at(start.clone()));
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
      run.budget().chargeEvaluation();
      return augment(loss.evaluate(x, gradient), x, gradient);
    }

    @Override
    public double evaluateOnLine(double ratio, double[] x, double[] gradient) {
      run.budget().chargeEvaluation();
      return augment(loss.evaluateOnLine(ratio, x, gradient), x, gradient);
    }

    private double augment(double value, double[] x, double[] gradient) {
      Position position = run.set().at(x.clone());
      lastPenalties =
          position.isFinite() ? penalties.evaluate(position, gradient) : Double.POSITIVE_INFINITY;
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
      run.budget().chargeEvaluation();
      loss.hessian(x, hessian);
      penalties.addHessian(run.set().at(x.clone()), hessian);
    }

    @Override
    public void close() {
      loss.close();
    }
  }
}
