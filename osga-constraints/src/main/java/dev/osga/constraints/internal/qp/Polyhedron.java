package dev.osga.constraints.internal.qp;

import com.google.common.primitives.Doubles;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.Arrays;

/**
 * The points whose n coordinates and m rows lie between limits. Both are called activities, and are
 * numbered together with the coordinates first.
 */
public final class Polyhedron {
  public final SparseRows matrix;
  public final int dimension;
  public final double[] lower;
  public final double[] upper;

  /** The size of each activity relative to the others, which makes methods blind to units. */
  public final double[] units;

  public Polyhedron(
      double[] lowerBounds, double[] upperBounds, double[] columnUnits, LimitedRows rows) {
    matrix = rows.matrix();
    dimension = matrix.columns();
    lower = Doubles.concat(lowerBounds, rows.lower());
    upper = Doubles.concat(upperBounds, rows.upper());
    units = Doubles.concat(columnUnits, matrix.maxNorms(columnUnits));
    Arrays.setAll(units, k -> units[k] > 0 ? units[k] : 1);
  }

  /** Returns the number of activities. */
  public int size() {
    return lower.length;
  }

  /** Returns x, then Ax. */
  public double[] activities(double[] x) {
    return Doubles.concat(x, matrix.times(x));
  }

  /** Returns the entries of a vector over all activities that belong to the coordinates. */
  public double[] ofCoordinates(double[] all) {
    return Arrays.copyOf(all, dimension);
  }

  /** Returns the entries of a vector over all activities that belong to the rows. */
  public double[] ofRows(double[] all) {
    return Arrays.copyOfRange(all, dimension, size());
  }

  /** Returns how far a value of an activity lies above its upper limit, or below its lower one. */
  public double excess(int activity, double value) {
    return value - Vectors.clamp(value, lower[activity], upper[activity]);
  }

  /** Returns the bound of a coordinate towards which a slope falls. */
  public double downhillBound(int j, double slope) {
    return slope > 0 ? lower[j] : upper[j];
  }

  /** Returns the cone of the directions in which the polyhedron has no end. */
  public Polyhedron recessionCone() {
    double[] low = Arrays.stream(lower).map(limit -> Double.isFinite(limit) ? 0 : limit).toArray();
    double[] high = Arrays.stream(upper).map(limit -> Double.isFinite(limit) ? 0 : limit).toArray();
    return new Polyhedron(
        ofCoordinates(low),
        ofCoordinates(high),
        ofCoordinates(units),
        new LimitedRows(matrix, ofRows(low), ofRows(high)));
  }

  public boolean isEquation(int activity) {
    return lower[activity] == upper[activity];
  }

  /** Returns the nearest point within the bounds of the coordinates. */
  public double[] clamp(double[] x) {
    double[] clamped = new double[dimension];
    Arrays.setAll(clamped, j -> Vectors.clamp(x[j], lower[j], upper[j]));
    return clamped;
  }

  /** Returns the diagonal Hessian of {@code weight / 2} times the squared length in units. */
  public double[] metric(double weight) {
    double[] diagonal = new double[dimension];
    Arrays.setAll(diagonal, j -> weight / (units[j] * units[j]));
    return diagonal;
  }

  /** Returns the root mean square of a point, in the units of its coordinates. */
  public double sizeOf(double[] x) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      sum += (x[j] / units[j]) * (x[j] / units[j]);
    }
    return Math.sqrt(sum / dimension);
  }

  /** Returns the root mean square of a gradient, in the units of the coordinates. */
  public double steepnessOf(double[] gradient) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      sum += (gradient[j] * units[j]) * (gradient[j] * units[j]);
    }
    return Math.sqrt(sum / dimension);
  }

  /** Returns the largest excess of any activity at x, in its units. */
  public double distanceOf(double[] x) {
    double[] activities = activities(x);
    double largest = 0;
    for (int k = 0; k < activities.length; k++) {
      largest = Math.max(largest, Math.abs(excess(k, activities[k])) / units[k]);
    }
    return largest;
  }
}
