package dev.osga.spi;

/** The face of a polyhedron along which steepest descent from a point moves. */
public interface Face {
  /**
   * Selects the face that holds {@code project(x - t * gradient)} for all small t &gt; 0. Every
   * constraint that is active at x stays so, unless that path leaves it.
   *
   * @param x a point of the region
   * @return false only if the face is the one selected by the previous call
   */
  boolean select(double[] x, double[] gradient);

  /**
   * Replaces a vector by its orthogonal projection on the directions parallel to the selected face.
   * Coordinates that the face fixes become exactly 0.
   */
  void restrict(double[] direction);
}
