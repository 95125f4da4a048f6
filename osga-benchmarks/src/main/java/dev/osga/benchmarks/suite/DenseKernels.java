package dev.osga.benchmarks.suite;

import dev.osga.Objective;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.models.Loss;
import dev.osga.models.kernel.Parallel;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The logistic loss and its gradient on a dense matrix far larger than the caches, for JMH. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class DenseKernels {
  static final int ROWS = 40_000;
  static final int COLUMNS = 1000;

  /** The data, in plain arrays and in the library's form. */
  @State(Scope.Benchmark)
  public static class Model {
    final Generator generator = new Generator(0);
    final Data data = generator.classes(generator.independent(ROWS, COLUMNS), 1);
    final Objective kernels = Regression.of(data, Loss.logistic()).problem().callback();
    final double[] w = Points.of(COLUMNS, j -> generator.normal() / Math.sqrt(COLUMNS));
    final double[] gradient = new double[COLUMNS];

    double evaluate() {
      Arrays.fill(gradient, 0);
      return kernels.evaluate(w, gradient);
    }
  }

  /** As many bytes as the matrix has, in equal blocks. */
  @State(Scope.Benchmark)
  public static class Bytes {
    final long[][] blocks = new long[64][ROWS * COLUMNS / 64];
    final int[] mismatches = new int[blocks.length / 2];

    public Bytes() {
      for (long[] block : blocks) {
        Arrays.fill(block, 1);
      }
    }
  }

  /** Comparing equal arrays is the JVM's fastest pure read: a sum would wait on its additions. */
  @Benchmark
  public int[] read(Bytes bytes) {
    Parallel.forEach(
        bytes.mismatches.length,
        k -> bytes.mismatches[k] = Arrays.mismatch(bytes.blocks[2 * k], bytes.blocks[2 * k + 1]));
    return bytes.mismatches;
  }

  @Benchmark
  public double kernels(Model model) {
    return model.evaluate();
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Dosga.threads=1")
  public double oneThread(Model model) {
    return model.evaluate();
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Dosga.kernels=scalar")
  public double withoutVectors(Model model) {
    return model.evaluate();
  }

  /** The loops that a caller would write. */
  @Benchmark
  public double plainLoops(Model model) {
    double[] gradient = model.gradient;
    Arrays.fill(gradient, 0);
    double loss = 0;
    for (int i = 0; i < ROWS; i++) {
      double[] row = model.data.rows().entries(i);
      double label = model.data.targets()[i];
      double odds = Math.exp(-label * Points.dot(row, model.w));
      loss += Math.log1p(odds);
      double slope = -label * odds / (1 + odds) / ROWS;
      for (int j = 0; j < row.length; j++) {
        gradient[j] += slope * row[j];
      }
    }
    return loss / ROWS;
  }
}
