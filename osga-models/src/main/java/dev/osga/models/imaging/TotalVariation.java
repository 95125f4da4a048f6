package dev.osga.models.imaging;

import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Bands;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.operator.ComposedOperator;
import dev.osga.models.operator.OperatorChecks;
import dev.osga.models.term.Atom;
import dev.osga.models.term.HessianSum;
import dev.osga.models.term.LossSum;
import dev.osga.models.term.Summand;
import dev.osga.models.term.Sums;
import org.jspecify.annotations.Nullable;

/**
 * The total variation of a picture. Differences, multipliers and their divergence are made in one
 * sweep, a row at a time, so that the centres are all that is stored: those across, then those
 * down.
 */
public final class TotalVariation implements Atom {
  private final int columns;
  private final int rows;
  private final int pixels;
  private final boolean isotropic;
  private final Bands bands;
  private final Scratch<VariationRow> lines;

  public TotalVariation(int columns, int rows, boolean isotropic) {
    this.pixels = OperatorChecks.pixels("picture", columns, rows);
    this.columns = columns;
    this.rows = rows;
    this.isotropic = isotropic;
    this.bands = new Bands(columns, rows);
    this.lines = new Scratch<>(() -> new VariationRow(columns, rows, isotropic));
  }

  private interface MultiplierRule {
    void setMultipliers(VariationRow line, int row);
  }

  @Override
  public double exact(double[] p, double[] derivative) {
    return sweep(p, (line, row) -> line.takeSigns(), 0, derivative).exact();
  }

  @Override
  public Sums smooth(double[] p, double[] centers, double width, double[] derivative) {
    return sweep(p, (line, row) -> line.project(centers, row, width), width, derivative);
  }

  private Sums sweep(double[] p, MultiplierRule rule, double width, double[] derivative) {
    return Sums.over(
        bands,
        (from, to) -> {
          VariationRow line = lines.borrow();
          line.reset();
          // The row above belongs to another band, but its multipliers act on this one.
          for (int row = Math.max(0, from - 1); row < to; row++) {
            line.load(p, row);
            rule.setMultipliers(line, row);
            if (row >= from) {
              line.addToSums();
              line.storeDerivative(derivative, row);
            }
          }
          Sums sums = line.sums(width);
          lines.giveBack(line);
          return sums;
        });
  }

  @Override
  public double[] firstCenters() {
    return new double[2 * pixels];
  }

  @Override
  public void recenter(double[] p, double[] centers, double width) {
    bands.forEachRow(
        lines,
        (line, row) -> {
          line.load(p, row);
          line.project(centers, row, width);
          line.storeMultipliers(centers, row);
        });
  }

  @Override
  public double naturalWidth(double[] p) {
    return exact(p, new double[pixels]) / pixels;
  }

  @Override
  public double typicalCurvature(double width) {
    return 4 / width;
  }

  @Override
  public @Nullable Summand asLossSum(double weight, LinearOperator operator) {
    if (isotropic && columns > 1 && rows > 1) {
      return null;
    }
    LinearOperator differences =
        new ComposedOperator(new GradientOperator(columns, rows), operator);
    return new Summand(weight, LossSum.absolute(2 * pixels), differences);
  }

  @Override
  public void addHessian(
      double[] p, double[] centers, double width, double[] derivative, HessianSum hessian) {
    for (int i = 0; i < pixels; i++) {
      int right = i % columns < columns - 1 ? i + 1 : i;
      int below = i / columns < rows - 1 ? i + columns : i;
      double across = centers[i] + (p[right] - p[i]) / width;
      double down = centers[pixels + i] + (p[below] - p[i]) / width;
      double norm = Math.hypot(across, down);
      if (isotropic && norm > 1) {
        // On the circle the multiplier can only turn.
        hessian
            .include(right, -down / norm)
            .include(below, across / norm)
            .include(i, (down - across) / norm)
            .addSquare(1 / (width * norm));
        continue;
      }
      if (Math.abs(across) <= 1) {
        hessian.include(right, 1).include(i, -1).addSquare(1 / width);
      }
      if (Math.abs(down) <= 1) {
        hessian.include(below, 1).include(i, -1).addSquare(1 / width);
      }
    }
  }
}
