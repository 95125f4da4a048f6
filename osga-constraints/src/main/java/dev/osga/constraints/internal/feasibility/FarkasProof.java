package dev.osga.constraints.internal.feasibility;

import dev.osga.constraints.internal.qp.Accuracy;
import dev.osga.constraints.internal.qp.Certificates;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.LimitedRows;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the multipliers of a least-squares conflict into a proof that a polyhedron is empty. */
final class FarkasProof {
  /** Any multipliers about as near as the nearest will do. */
  private static final double ACCURACY = 1e-6;

  /** Multipliers below this share of the largest are the solver's noise. */
  private static final double NOISE = 1e-11;

  private final Polyhedron polyhedron;
  private final double[] x;

  /** The point is one of least violation. */
  FarkasProof(Polyhedron polyhedron, double[] x) {
    this.polyhedron = polyhedron;
    this.x = x;
  }

  /** Returns multipliers like these that prove it, or null. */
  double @Nullable [] near(double[] y, Runnable checkLimits) {
    double[] proof = among(Certificates.denoised(y, this::unit));
    if (proof != null || !(new LagrangianCut(polyhedron, x, y).form.cut > 0)) {
      return proof;
    }
    double[] kept = Certificates.without(NOISE, y, this::unit);
    int[] rows = IntStream.range(0, y.length).filter(i -> kept[i] != 0).toArray();
    Solution factors =
        new QpSolver(checkLimits)
            .solve(
                cancellation(rows, y),
                new Accuracy(0, ACCURACY, Certificates.PERTURBATION, s -> ACCURACY));
    if (factors == null) {
      return null;
    }
    List<double[]> candidates = new ArrayList<>();
    for (double[] clean : Certificates.denoised(factors.x(), k -> 1)) {
      double[] scaled = new double[y.length];
      IntStream.range(0, rows.length).forEach(k -> scaled[rows[k]] = clean[k] * y[rows[k]]);
      candidates.add(scaled);
    }
    return among(candidates);
  }

  private double unit(int row) {
    return polyhedron.units[x.length + row];
  }

  private double @Nullable [] among(List<double[]> candidates) {
    return candidates.stream()
        .filter(y -> new LagrangianCut(polyhedron, x, y).provesEmptiness())
        .findFirst()
        .orElse(null);
  }

  /**
   * Small multipliers have too few digits to cancel. This program seeks factors near 1 for them,
   * with which no entry of the slope falls towards a missing bound.
   */
  private QuadraticProgram cancellation(int[] rows, double[] y) {
    SparseRows a = polyhedron.matrix;
    SparseBuilder terms = new SparseBuilder();
    for (int place = 0; place < rows.length; place++) {
      for (int k = a.starts[rows[place]]; k < a.starts[rows[place] + 1]; k++) {
        terms.add(a.indices[k], place, y[rows[place]] * a.values[k]);
      }
    }
    double none = Double.POSITIVE_INFINITY;
    double[] least = new double[x.length];
    double[] most = new double[x.length];
    SparseRows slopes = terms.build(x.length, rows.length);
    double[] sizes = slopes.maxNorms();
    Arrays.setAll(least, j -> sizes[j] > 0 && polyhedron.upper[j] == none ? 0 : -none);
    Arrays.setAll(most, j -> sizes[j] > 0 && polyhedron.lower[j] == -none ? 0 : none);
    double[] ones = Vectors.filled(rows.length, 1);
    double[] zeros = new double[rows.length];
    Polyhedron cone =
        new Polyhedron(
            zeros, Vectors.filled(rows.length, none), ones, new LimitedRows(slopes, least, most));
    return new QuadraticProgram(cone, ones, zeros, Hessian.ofDiagonal(ones));
  }
}
