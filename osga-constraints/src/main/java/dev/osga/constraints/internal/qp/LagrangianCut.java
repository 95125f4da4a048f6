package dev.osga.constraints.internal.qp;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;

/**
 * The blend of a polyhedron's rows by multipliers y. With their limits b, every z in it has {@code
 * <y, Ax - b> + <A'y, z - x> <= 0}, so adding that to a cut of f leaves one on the polyhedron.
 */
public final class LagrangianCut {
  /** The left side, with the sizes of the terms that were rounded in it. */
  public final Sample form;

  private final Polyhedron polyhedron;

  public LagrangianCut(Polyhedron polyhedron, double[] x, double[] y) {
    this.polyhedron = polyhedron;
    form = new Sample(x.length);
    form.clearAbout(x, 0);
    polyhedron.matrix.addTransposedTimes(y, form.slope);
    polyhedron.matrix.addAbsTransposedTimes(y, form.slopeTerms);
    double[] values = polyhedron.matrix.times(x);
    // Never 0, which would stand for a slope without rounding.
    form.magnitude = Vectors.absDot(form.slopeTerms, x) + Double.MIN_VALUE;
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0) {
        double term =
            y[i] * (values[i] - (y[i] > 0 ? polyhedron.upper : polyhedron.lower)[x.length + i]);
        form.cut += term;
        form.magnitude += Math.abs(term);
      }
    }
  }

  /**
   * Returns whether the left side is positive within all the bounds, which is Farkas's lemma. The
   * coefficients may be perturbed so that entries of the slope cancel.
   */
  public boolean provesEmptiness() {
    double least = form.cut - Certificates.PERTURBATION * form.magnitude;
    for (int j = 0; j < polyhedron.dimension; j++) {
      double slope = form.slope[j];
      if (Math.abs(slope) > Certificates.PERTURBATION * form.slopeTerms[j]) {
        least += slope * (polyhedron.downhillBound(j, slope) - form.x[j]);
      }
    }

    return least > 0;
  }
}
