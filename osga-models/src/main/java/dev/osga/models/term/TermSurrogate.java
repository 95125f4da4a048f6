package dev.osga.models.term;

import dev.osga.Penalty;
import dev.osga.internal.Vectors;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.spi.Region;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run's smoothed view of a {@link Term}: each summand has its own centres and width. */
public final class TermSurrogate implements Surrogate {
  private final List<Summand> summands;
  private final SumEvaluator evaluator;
  private final double[][] centers;
  private final double[] widths;
  private final boolean smoothed;
  private final double floor;
  private final TermCurvature curvature;
  private final InteriorPointPhase interiorPoint;
  private final double[] lastPoint;
  private Sums lastSums = Sums.ZERO;

  public TermSurrogate(List<Summand> summands, double[] start) {
    this.summands = summands;
    this.evaluator = new SumEvaluator(start.length, summands);
    this.lastPoint = start.clone();
    evaluator.moveTo(start);
    this.centers = summands.stream().map(s -> s.atom().firstCenters()).toArray(double[][]::new);
    this.smoothed = Arrays.stream(centers).anyMatch(some -> some.length > 0);
    this.widths =
        smoothed ? FirstWidths.at(start, summands, evaluator) : Vectors.filled(summands.size(), 1);
    this.floor = summands.stream().mapToDouble(s -> s.weight() * s.atom().floor()).sum();
    this.curvature = new TermCurvature(start.length, summands, centers, widths);
    this.interiorPoint =
        new InteriorPointPhase(summands, centers, widths, curvature.evaluationCost());
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    moveTo(x);
    return sum(x, gradient);
  }

  @Override
  public void markOrigin() {
    evaluator.markOrigin();
  }

  @Override
  public double evaluateOnLine(double ratio, double[] x, double[] gradient) {
    evaluator.moveOnLine(ratio, x);
    Vectors.copy(x, lastPoint);
    return sum(x, gradient);
  }

  @Override
  public void recenter(double[] x, double sharpening) {
    moveTo(x);
    for (int k = 0; k < summands.size(); k++) {
      if (centers[k].length > 0) {
        summands.get(k).atom().recenter(evaluator.product(k, x), centers[k], widths[k]);
        widths[k] = Math.max(RowLoss.NO_WIDTH, widths[k] / sharpening);
      }
    }
  }

  @Override
  public double @Nullable [] ownIterate(double[] x, Region region, Penalty penalty) {
    return interiorPoint.nextIterate(x, lastSums.exact(), region, penalty);
  }

  private void moveTo(double[] x) {
    if (!Arrays.equals(x, lastPoint)) {
      evaluator.moveTo(x);
      Vectors.copy(x, lastPoint);
    }
  }

  private double sum(double[] x, double[] gradient) {
    interiorPoint.charge(1);
    lastSums =
        evaluator.evaluate(
            x,
            (k, p, derivative) ->
                summands.get(k).atom().smooth(p, centers[k], widths[k], derivative),
            gradient);
    // An overflow leaves differences of infinities in the smoothed value.
    return lastSums.exact() == Double.POSITIVE_INFINITY ? lastSums.exact() : lastSums.value();
  }

  @Override
  public boolean isSmoothed() {
    return smoothed;
  }

  @Override
  public double exactValue() {
    return lastSums.exact();
  }

  @Override
  public double cutValue() {
    return lastSums.cut();
  }

  @Override
  public double floor() {
    return floor;
  }

  @Override
  public boolean recedes() {
    for (int k = 0; k < summands.size(); k++) {
      if (!summands.get(k).atom().recedes(evaluator.product(k, lastPoint))) {
        return false;
      }
    }
    return !summands.isEmpty();
  }

  @Override
  public double @Nullable [] diagonal() {
    return curvature.diagonal();
  }

  @Override
  public double hessianCost() {
    return curvature.hessianCost();
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    interiorPoint.charge(curvature.hessianCost());
    curvature.addHessian(x, hessian);
  }
}
