package dev.osga.models.term;

import dev.osga.models.LinearOperator;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.kernel.Bands;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sum of a loss over the entries of a product. */
public final class LossSum implements Atom {
  private final RowLoss rowLoss;
  private final double[] targets;
  private final Bands bands;

  /** Takes the targets over. */
  public LossSum(RowLoss rowLoss, double[] targets) {
    this.rowLoss = rowLoss;
    this.targets = targets;
    this.bands = Bands.ofVector(targets.length);
    if (rowLoss.isClassifier()) {
      double smaller = Arrays.stream(targets).anyMatch(label -> label == 0) ? 0 : -1;
      checkTargets(y -> y == 1 || y == smaller, "the labels 1 and -1, or 1 and 0");
      Arrays.setAll(targets, i -> targets[i] == 1 ? 1 : -1);
    } else if (rowLoss.kind() == Kind.POISSON) {
      checkTargets(y -> y >= 0, "counts of 0 or more");
    } else if (rowLoss.kind() == Kind.BINOMIAL) {
      checkTargets(y -> y >= 0 && y <= 1, "proportions from 0 to 1");
    }
  }

  /** Returns the l1 norm of this many entries. */
  public static LossSum absolute(int rows) {
    return new LossSum(new RowLoss(Kind.ABSOLUTE, Double.NaN), new double[rows]);
  }

  /** Returns half the squared l2 norm of this many entries. */
  public static LossSum squared(int rows) {
    return new LossSum(new RowLoss(Kind.SQUARED, Double.NaN), new double[rows]);
  }

  private void checkTargets(DoublePredicate isValid, String wanted) {
    for (int i = 0; i < targets.length; i++) {
      if (!isValid.test(targets[i])) {
        throw new IllegalArgumentException(
            "the %s loss needs %s, but target %s (from 0) is %s"
                .formatted(rowLoss.kind(), wanted, i, targets[i]));
      }
    }
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    return Sums.over(
            bands, (from, to) -> overTiles(p, null, RowLoss.NO_WIDTH, derivative, from, to))
        .exact();
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    return Sums.over(bands, (from, to) -> overTiles(p, centers, width, derivative, from, to));
  }

  private Sums overTiles(
      double[] p,
      double @Nullable [] centers,
      double width,
      double[] derivative,
      int from,
      int to) {
    Tile tile = Tile.own();
    Sums total = Sums.ZERO;
    for (int first = from; first < to; first += Tile.ROWS) {
      load(tile, p, centers, first, to);
      rowLoss.evaluate(Kernels.best(), tile, width);
      System.arraycopy(tile.derivative, 0, derivative, first, tile.size);
      total = total.plus(1, new Sums(tile.value, tile.exact, tile.cut));
    }
    return new Sums(overflowed(total.value()), overflowed(total.exact()), total.cut());
  }

  private void load(Tile tile, double[] p, double @Nullable [] centers, int first, int end) {
    tile.resize(Math.min(Tile.ROWS, end - first));
    System.arraycopy(targets, first, tile.target, 0, tile.size);
    System.arraycopy(p, first, tile.prediction, 0, tile.size);
    Arrays.fill(tile.weight, 0, tile.size, 1);
    if (centers == null || rowLoss.isSmooth()) {
      Arrays.fill(tile.multiplier, 0);
    } else {
      System.arraycopy(centers, first, tile.multiplier, 0, tile.size);
    }
  }

  /** From finite data NaN arises only as a difference of infinities. */
  private static double overflowed(double value) {
    return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
  }

  @Override
  public double[] firstCenters() {
    return new double[rowLoss.isSmooth() ? 0 : targets.length];
  }

  @Override
  public double naturalWidth(double[] p) {
    double sum = 0;
    for (int i = 0; i < targets.length; i++) {
      sum += Math.abs(p[i] - targets[i]);
    }
    return sum / targets.length;
  }

  @Override
  public double typicalCurvature(double width) {
    return switch (rowLoss.kind()) {
      case SQUARED, HUBER, SQUARED_HINGE -> 1;
      case LOGISTIC, BINOMIAL -> 0.25;
      case POISSON -> Math.max(1, Arrays.stream(targets).average().orElseThrow());
      case ABSOLUTE, QUANTILE, HINGE, MAX -> 1 / width;
    };
  }

  @Override
  public void addHessian(
      double[] p, double[] centers, double width, double[] derivative, HessianSum hessian) {
    double[] curvatures = curvatures(p, centers, width);
    for (int i = 0; i < curvatures.length; i++) {
      if (curvatures[i] != 0) {
        hessian.include(i, 1).addSquare(curvatures[i]);
      }
    }
  }

  /** Returns the second derivatives of the smoothed rows. */
  double[] curvatures(double[] p, double @Nullable [] centers, double width) {
    double[] curvatures = new double[targets.length];
    Tile tile = Tile.own();
    for (int first = 0; first < targets.length; first += Tile.ROWS) {
      load(tile, p, centers, first, targets.length);
      rowLoss.curvatures(tile, width);
      System.arraycopy(tile.derivative, 0, curvatures, first, tile.size);
    }
    return curvatures;
  }

  @Override
  public Summand asLossSum(double weight, LinearOperator operator) {
    return new Summand(weight, this, operator);
  }

  int rows() {
    return targets.length;
  }

  boolean isExponential() {
    return rowLoss.isExponential();
  }

  /** Describes the weighted rows. An exponential one has no limits and a compliance of NaN. */
  void addRows(double weight, RowProblem.RowConsumer rows) {
    Kernels.Interval interval = rowLoss.interval();
    double scale = rowLoss.scale() * weight;
    double compliance = isExponential() ? Double.NaN : rowLoss.isSmooth() ? 1 / scale : 0;
    for (double target : targets) {
      rows.accept(
          isExponential() ? 0 : target,
          scale * limit(interval.lowerAt(target)),
          scale * limit(interval.upperAt(target)),
          compliance);
    }
  }

  /** The kernels write a missing limit as half the largest number, or more. */
  private static double limit(double value) {
    return Math.abs(value) < Double.MAX_VALUE / 2 ? value : value * Double.POSITIVE_INFINITY;
  }

  @Override
  public double floor() {
    return Arrays.stream(targets).map(rowLoss::floor).sum();
  }

  @Override
  public boolean recedes(double[] p) {
    return IntStream.range(0, targets.length).allMatch(i -> rowLoss.escape(targets[i]) * p[i] > 0);
  }
}
