package dev.osga.models.imaging;

import dev.osga.internal.Vectors;
import dev.osga.models.kernel.Bands;
import dev.osga.models.operator.CheckedOperator;
import dev.osga.models.operator.OperatorChecks;
import org.jspecify.annotations.Nullable;

/** Forward differences across, then down, with zeros in the last column and the last row. */
public final class GradientOperator extends CheckedOperator {
  private final int width;
  private final int height;
  private final Bands bands;

  public GradientOperator(int width, int height) {
    super("gradient", 2 * OperatorChecks.pixels("picture", width, height), width * height);
    this.width = width;
    this.height = height;
    this.bands = new Bands(width, height);
  }

  @Override
  protected double[] squaredColumnNorms() {
    return Vectors.filled(columns(), 4);
  }

  @Override
  protected void forward(double[] x, double[] out) {
    bands.forEachRow(
        row -> {
          int first = row * width;
          int last = first + width - 1;
          for (int i = first; i < last; i++) {
            out[i] = x[i + 1] - x[i];
          }
          out[last] = 0;
          int below = row < height - 1 ? width : 0;
          for (int i = first; i <= last; i++) {
            out[x.length + i] = x[i + below] - x[i];
          }
        });
  }

  @Override
  protected void backward(double[] y, double[] out) {
    bands.forEachRow(
        row -> {
          int first = row * width;
          int last = first + width - 1;
          for (int i = first; i <= last; i++) {
            double left = i > first ? y[i - 1] : 0;
            double right = i < last ? y[i] : 0;
            double above = row > 0 ? y[out.length + i - width] : 0;
            double below = row < height - 1 ? y[out.length + i] : 0;
            out[i] = (left - right) + (above - below);
          }
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GradientOperator that && width == that.width && height == that.height;
  }

  @Override
  public int hashCode() {
    return 31 * width + height;
  }
}
