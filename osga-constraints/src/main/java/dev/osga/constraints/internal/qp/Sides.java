package dev.osga.constraints.internal.qp;

import java.util.Arrays;

/** The finite limits of a polyhedron's inequalities, each as {@code sign * (v - limit) >= 0}. */
final class Sides {
  final int count;
  final int[] activities;
  final double[] signs;
  final double[] limits;

  Sides(Polyhedron polyhedron) {
    int[] found = new int[2 * polyhedron.size()];
    signs = new double[found.length];
    limits = new double[found.length];
    int q = 0;
    for (int k = 0; k < polyhedron.size(); k++) {
      for (int sign = 1; sign >= -1 && !polyhedron.isEquation(k); sign -= 2) {
        double limit = sign > 0 ? polyhedron.lower[k] : polyhedron.upper[k];
        if (Double.isFinite(limit)) {
          found[q] = k;
          signs[q] = sign;
          limits[q++] = limit;
        }
      }
    }
    count = q;
    activities = Arrays.copyOf(found, count);
  }

  /** Returns how far inside side q these values of the activities lie. */
  double distance(int q, double[] values) {
    return signs[q] * (values[activities[q]] - limits[q]);
  }

  /** Returns the multiplier of each activity: positive at an upper limit. */
  double[] multipliers(Iterate iterate) {
    double[] multipliers = iterate.y().clone();
    for (int q = 0; q < count; q++) {
      multipliers[activities[q]] -= signs[q] * iterate.duals()[q];
    }
    return multipliers;
  }
}
