package dev.osga.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Objective;
import dev.osga.Penalty;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;

/** The sum of any objective and a penalty. */
public final class PenalizedObjective implements StructuredObjective {
  private final Objective loss;
  private final Penalty penalty;

  public PenalizedObjective(Objective loss, Penalty penalty) {
    this.loss = loss instanceof StructuredObjective parts ? parts.withPenaltyInLoss() : loss;
    checkArgument(
        !(this.loss instanceof StructuredObjective inner) || isZero(inner.penalty()),
        "the objective has a penalty already; give one Penalty.elasticNet in place of two");
    this.penalty = penalty;
  }

  /** Returns whether the penalty is 0 everywhere. */
  public static boolean isZero(Penalty penalty) {
    return penalty.l1Weight() == 0 && penalty.l2Weight() == 0 && penalty.groupWeight() == 0;
  }

  @Override
  public boolean hasSmoothSurrogate() {
    return loss instanceof StructuredObjective inner && inner.hasSmoothSurrogate();
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    double value = loss.evaluate(x, subgradient);
    penalty.addSubgradient(x, subgradient);
    return value + penalty.value(x);
  }

  @Override
  public double value(double[] x, double[] scratch) {
    return loss.value(x, scratch) + penalty.value(x);
  }

  @Override
  public boolean hasExactSubgradients() {
    return loss.hasExactSubgradients();
  }

  @Override
  public Penalty penalty() {
    return penalty;
  }

  @Override
  public Surrogate surrogate(double[] start) {
    return loss instanceof StructuredObjective inner ? inner.surrogate(start) : loss::evaluate;
  }
}
