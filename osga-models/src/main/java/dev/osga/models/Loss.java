package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A convex measure of how far a score p, such as {@code <x, w> + b}, is from a target y. Below, r
 * is {@code y - p}, and s is +1 for the larger of two labels and -1 for the other.
 *
 * <p>Values are accurate to a few units of rounding in their terms, and are {@code +Infinity} on
 * overflow. Instances are immutable.
 */
public final class Loss {
  private final RowLoss rowLoss;

  private Loss(Kind kind, double parameter) {
    this.rowLoss = new RowLoss(kind, parameter);
  }

  /** Returns {@code r^2 / 2}, which fits the mean. */
  public static Loss squared() {
    return new Loss(Kind.SQUARED, Double.NaN);
  }

  /** Returns {@code |r|}, which fits the median. */
  public static Loss absolute() {
    return new Loss(Kind.ABSOLUTE, Double.NaN);
  }

  /** Returns {@code max(tau r, (tau - 1) r)}, which fits the quantile {@code 0 < tau < 1}. */
  public static Loss quantile(double tau) {
    checkArgument(tau > 0 && tau < 1, "tau must lie strictly between 0 and 1, but is %s", tau);
    return new Loss(Kind.QUANTILE, tau);
  }

  /**
   * Returns {@code r^2 / 2} up to {@code |r| = delta}, then {@code delta (|r| - delta / 2)}.
   *
   * @param delta a positive number in the units of the target
   */
  public static Loss huber(double delta) {
    checkArgument(
        delta > 0 && Double.isFinite(delta), "delta must be positive and finite, but is %s", delta);
    return new Loss(Kind.HUBER, delta);
  }

  /** Returns the largest {@code |r|} of all rows, which takes the place of their mean or sum. */
  public static Loss max() {
    return new Loss(Kind.MAX, Double.NaN);
  }

  /** Returns {@code log(1 + exp(-s p))}, for which p is the log odds of the larger label. */
  public static Loss logistic() {
    return new Loss(Kind.LOGISTIC, Double.NaN);
  }

  /** Returns {@code max(0, 1 - s p)}, the loss of a support vector machine. */
  public static Loss hinge() {
    return new Loss(Kind.HINGE, Double.NaN);
  }

  /** Returns {@code max(0, 1 - s p)^2}. */
  public static Loss squaredHinge() {
    return new Loss(Kind.SQUARED_HINGE, Double.NaN);
  }

  /** Returns {@code exp(p) - y p}, for which p is the log of the expected count {@code y >= 0}. */
  public static Loss poisson() {
    return new Loss(Kind.POISSON, Double.NaN);
  }

  /**
   * Returns {@code log(1 + exp(p)) - y p}, for which p is the log odds of a proportion y from 0 to
   * 1. Give the numbers of trials as {@linkplain LinearModel.Builder#rowWeights row weights}.
   */
  public static Loss binomial() {
    return new Loss(Kind.BINOMIAL, Double.NaN);
  }

  /** Returns the names that {@link #named} knows. */
  public static List<String> names() {
    return Arrays.stream(Kind.values()).map(Kind::toString).toList();
  }

  /**
   * Returns the loss with this {@link #name}.
   *
   * @param parameter tau for {@code quantile} and delta for {@code huber}; the others ignore it
   * @throws IllegalArgumentException if the name is unknown or the parameter is out of range
   */
  public static Loss named(String name, double parameter) {
    for (Kind kind : Kind.values()) {
      if (kind.toString().equals(name)) {
        return switch (kind) {
          case QUANTILE -> quantile(parameter);
          case HUBER -> huber(parameter);
          default -> new Loss(kind, Double.NaN);
        };
      }
    }
    throw new IllegalArgumentException(
        "there is no loss named '" + name + "'; choose from " + String.join(", ", names()));
  }

  /** Returns the name, such as {@code squared-hinge}. */
  public String name() {
    return rowLoss.kind().toString();
  }

  /** Returns tau for the quantile loss, delta for Huber's, and otherwise NaN. */
  public double parameter() {
    return rowLoss.parameter();
  }

  /** Returns whether the targets are two labels: true for logistic and both hinges. */
  public boolean isClassifier() {
    return rowLoss.isClassifier();
  }

  /**
   * Returns what a score predicts: the probability of the larger label for logistic, the expected
   * proportion for binomial, the expected count for Poisson, and otherwise the score itself.
   */
  public double predict(double score) {
    return switch (rowLoss.kind()) {
      case LOGISTIC, BINOMIAL -> Math.exp(Math.min(score, 0)) / (1 + Math.exp(-Math.abs(score)));
      case POISSON -> Math.exp(score);
      default -> score;
    };
  }

  /**
   * Returns the loss of one row.
   *
   * @param target for a classifier s: any positive number stands for +1, any other for -1
   */
  public double value(double target, double score) {
    double r = target - score;
    double margin = target > 0 ? score : -score;
    double parameter = parameter();
    return switch (rowLoss.kind()) {
      case SQUARED -> 0.5 * r * r;
      case ABSOLUTE, MAX -> Math.abs(r);
      case QUANTILE -> Math.max(parameter * r, (parameter - 1) * r);
      case HUBER ->
          Math.abs(r) <= parameter ? 0.5 * r * r : parameter * (Math.abs(r) - 0.5 * parameter);
      case LOGISTIC -> Math.log1p(Math.exp(-Math.abs(margin))) + Math.max(-margin, 0);
      case BINOMIAL ->
          Math.log1p(Math.exp(-Math.abs(score))) + Math.max((1 - target) * score, -target * score);
      case HINGE -> Math.max(0, 1 - margin);
      case SQUARED_HINGE -> Math.pow(Math.max(0, 1 - margin), 2);
      case POISSON -> overflowed(Math.exp(score) - target * score, Double.isNaN(target + score));
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss loss && rowLoss.equals(loss.rowLoss);
  }

  @Override
  public int hashCode() {
    return rowLoss.hashCode();
  }

  @Override
  public String toString() {
    return switch (rowLoss.kind()) {
      case QUANTILE -> "quantile (tau " + parameter() + ")";
      case HUBER -> "huber (delta " + parameter() + ")";
      default -> name();
    };
  }

  RowLoss rowLoss() {
    return rowLoss;
  }

  /** From finite data NaN arises only as a difference of infinities. */
  private static double overflowed(double value, boolean inputWasNaN) {
    return Double.isNaN(value) && !inputWasNaN ? Double.POSITIVE_INFINITY : value;
  }
}
