package dev.osga.benchmarks.suite;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.ProgressListener;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Machine;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.ConstrainedResult;
import dev.osga.constraints.Constraint;
import dev.osga.prox.box.Box;
import java.util.Random;

/**
 * A smooth function of neighbouring variables in a box, with n / 2 rows of three entries: equations
 * and ranges in turn.
 */
final class SparseGrowth {
  private static final int ENTRIES = 3;

  /** By this step the quasi-Newton memory is full. */
  private static final int STEP_OF_WEIGHING = 12;

  private final int n;
  private final Constraint rows;
  private final Objective objective;

  private SparseGrowth(int n) {
    this.n = n;
    Random random = new Random(1);
    int m = n / 2;
    int[] starts = new int[m + 1];
    int[] indices = new int[ENTRIES * m];
    double[] values = new double[indices.length];
    double[] lower = new double[m];
    double[] upper = new double[m];
    for (int i = 0; i < m; i++) {
      starts[i + 1] = starts[i] + ENTRIES;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        indices[k] = (2 * i + 3 * (k - starts[i])) % n;
        values[k] = random.nextGaussian();
        upper[i] += values[k] / 2;
      }
      lower[i] = upper[i] - 0.1 * (i % 2);
    }
    rows = Constraint.linear(n, starts, indices, values, lower, upper);
    double[] targets = random.doubles(n, -2, 2).toArray();
    objective =
        (x, gradient) -> {
          double sum = 0;
          for (int j = 0; j < n; j++) {
            double miss = x[j] - targets[j];
            double loss = Math.sqrt(1 + miss * miss);
            double jump = x[j] - x[(j + 1) % n];
            sum += loss + jump * jump / 2;
            gradient[j] += miss / loss + jump;
            gradient[(j + 1) % n] -= jump;
          }
          return sum;
        };
  }

  static void measure(Sheet sheet) {
    new SparseGrowth(10_000).addRow(sheet);
    new SparseGrowth(100_000).addRow(sheet);
  }

  private ConstrainedResult solve(ProgressListener listener) {
    return Constrained.builder(Osga.builder().domain(Box.of(0, 1)).listener(listener))
        .subjectTo(rows)
        .build()
        .minimize(objective, new double[n]);
  }

  /** The run that is weighed also warms the JVM. */
  private void addRow(Sheet sheet) {
    long before = Machine.liveHeap();
    long[] held = {0};
    solve(
        progress -> {
          boolean full = progress.iterations() >= STEP_OF_WEIGHING;
          held[0] = full ? Machine.liveHeap() - before : 0;
          return !full;
        });
    ConstrainedResult result = solve(progress -> true);
    double seconds = result.elapsed().toNanos() / 1e9;
    sheet.row(
        n,
        n / 2,
        Figures.time(seconds) + ", " + result.status(),
        result.evaluations(),
        result.iterations(),
        Figures.number(1e6 * seconds / n / (double) result.iterations()),
        held[0] / n);
  }
}
