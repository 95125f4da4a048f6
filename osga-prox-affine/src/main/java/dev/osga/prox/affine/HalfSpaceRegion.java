package dev.osga.prox.affine;

import dev.osga.spi.Face;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The side of a hyperplane that its normal points away from. */
final class HalfSpaceRegion extends Region {
  private final Equations boundary;

  /** Whether the normal has a single entry, and that is positive. */
  private final boolean capsAbove;

  private final boolean alongAxis;

  HalfSpaceRegion(Equations boundary) {
    super(boundary.width);
    this.boundary = boundary;
    alongAxis = IntStream.range(0, dimension()).filter(boundary::occurs).count() == 1;
    double[] ones = new double[dimension()];
    Arrays.fill(ones, 1);
    capsAbove = alongAxis && boundary.alongNormal(ones) > 0;
  }

  @Override
  public void project(double[] x) {
    if (alongAxis) {
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.min(Math.max(x[i], lower(i)), upper(i));
      }
    } else if (boundary.excess(x) > 0) {
      boundary.project(x);
    }
  }

  @Override
  public WeightedProjection weightedProjection() {
    WeightedProjection onBoundary = new WeightedRows(boundary);
    return (x, scales) -> {
      if (boundary.excess(x) > 0) {
        onBoundary.project(x, scales);
      }
    };
  }

  @Override
  public boolean contains(double[] x) {
    return boundary.excess(x) <= Equations.SLACK * boundary.size(x);
  }

  @Override
  public double lower(int i) {
    return alongAxis && !capsAbove && boundary.occurs(i)
        ? boundary.pinned(i)
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int i) {
    return capsAbove && boundary.occurs(i) ? boundary.pinned(i) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isSeparable(int i) {
    return alongAxis || !boundary.occurs(i);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    double multiple = boundary.multipleOfRow(h);
    return multiple < 0
        ? multiple * Math.max(0, boundary.room(origin))
        : super.linearMinimum(h, origin);
  }

  @Override
  public Face face() {
    return new Face() {
      private boolean selected;
      private boolean active;

      @Override
      public boolean select(double[] x, double[] gradient) {
        boolean held =
            boundary.excess(x) >= -Equations.SLACK * boundary.size(x)
                && boundary.alongNormal(gradient) <= 0;
        boolean changed = !selected || held != active;
        selected = true;
        active = held;
        return changed;
      }

      @Override
      public void restrict(double[] direction) {
        if (active) {
          boundary.restrict(direction);
        }
      }
    };
  }
}
