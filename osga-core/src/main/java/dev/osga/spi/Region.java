package dev.osga.spi;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.internal.Vectors;
import dev.osga.internal.domain.Defaults;
import org.jspecify.annotations.Nullable;

/**
 * A closed convex set C in a fixed dimension: the base class of every domain plugin.
 *
 * <p>Only {@link #project} is required; membership, the prox function and its E/U oracle follow
 * from it. Each other method that a plugin overrides makes runs faster or lets them prove more.
 *
 * <p>One thread uses an instance, so it may keep scratch arrays. No method but {@link #prox} and
 * {@link #face} should allocate one per call, and none may change an input array.
 */
public abstract class Region {
  /** Far above the rounding of a projection, and far below any tolerance. */
  private static final double MEMBERSHIP_SLACK = 1e-10;

  private final int dimension;
  private double @Nullable [] projected;

  /** Creates a region of the given positive dimension. */
  protected Region(int dimension) {
    checkArgument(dimension > 0, "the dimension must be positive, but is %s", dimension);
    this.dimension = dimension;
  }

  /** Returns the length of the points. */
  public final int dimension() {
    return dimension;
  }

  /**
   * Replaces x by the nearest point of C in the Euclidean norm. The result should pass {@link
   * #contains}, however far out x was. It may miss by the rounding of a far input, if projecting
   * again then mends that.
   */
  public abstract void project(double[] x);

  /** Returns whether x is in C up to rounding; by default, whether projecting barely moves it. */
  public boolean contains(double[] x) {
    if (Defaults.answersFor(this)) {
      return false;
    }
    if (projected == null) {
      projected = new double[dimension];
    }
    Vectors.copy(x, projected);
    project(projected);
    Vectors.add(-1, x, projected);
    double moved = Vectors.norm(projected);
    return Double.isFinite(moved) && moved <= MEMBERSHIP_SLACK * Vectors.norm(x);
  }

  /**
   * Returns a prox function on C whose minimum is {@code q0}, at or near {@code center}. The
   * default is {@code q0 + |z - center|^2 / 2}, with E/U from a few projections.
   *
   * @param center a point of C, which the result may keep; the caller never changes it
   * @param q0 a positive number
   */
  public ProxFunction prox(double[] center, double q0) {
    return new EuclideanProx(this, center, q0);
  }

  /** Returns a number that coordinate i is never below on C; by default {@code -Infinity}. */
  public double lower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns a number that coordinate i is never above on C; by default {@code +Infinity}. */
  public double upper(int i) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns whether coordinate i may take any value between {@link #lower} and {@link #upper},
   * whatever the others are, as in a box. The solver treats such coordinates without calling {@link
   * #project}. By default false.
   */
  public boolean isSeparable(int i) {
    return false;
  }

  /**
   * Returns the minimum of {@code <h, z - origin>} over z in C, from which lower bounds are proved.
   * Any smaller number is valid, but proves less. The default is the minimum over the box between
   * {@link #lower} and {@link #upper}, and may be {@code -Infinity}.
   *
   * @param h the slope
   * @param origin a point of C; measuring from it avoids cancellation
   */
  public double linearMinimum(double[] h, double[] origin) {
    double sum = 0;
    for (int i = 0; i < dimension; i++) {
      if (h[i] != 0) {
        sum += h[i] * ((h[i] > 0 ? lower(i) : upper(i)) - origin[i]);
      }
    }
    return sum;
  }

  /**
   * Returns a new finder of free faces, or null (the default) if there is none. A polyhedron that
   * offers one gets cheaper quasi-Newton steps in high dimension. A region whose coordinates are
   * all {@linkplain #isSeparable separable} needs none.
   */
  public @Nullable Face face() {
    return null;
  }

  /**
   * Returns a new weighted projection, or null (the default) if there is none. Without one, a run
   * may stall when the coordinates that the region ties together are in very unlike units.
   */
  public @Nullable WeightedProjection weightedProjection() {
    return null;
  }
}
