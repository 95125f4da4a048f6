package dev.osga.benchmarks.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import dev.osga.Osga;
import dev.osga.benchmarks.constrained.Attempt.Ending;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Words;
import dev.osga.benchmarks.solver.Ojalgo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceTest {
  private static final double[] POINT = {1, 2};

  /** A and b, for which r = (2, 4, 2, -5) at the point. */
  private static final String AFFINE = "4  0 1 2 4 5  0 1 0 1 1  1 2 1 1 -2  1 0 -1 -1";

  /** The function {@code 3 h(r)}, on a box that holds only the point. */
  private static Instance atThePoint(String kind) {
    return read("2  0 0  box 1 2 1 2  0 0  1 " + kind + " 3 2 " + AFFINE + "  0");
  }

  /** The least {@code x + 2y} over weights that add up to 1, with x at most a limit. */
  private static Instance portfolio(double limit) {
    return read(
        "2  0 0  simplex  1 0 1 0 1 -Infinity " + limit + "  1 sum 1 0  1 0 2 0 1 1 2  0  0");
  }

  private static Instance read(String text) {
    return Instance.read(new Words(text));
  }

  @ParameterizedTest
  @CsvSource({"sum, 3", "squares, 49", "l1, 13", "l2, 7", "max, 5", "tail, 3", "drawdown, 9"})
  void eachKindHasItsValueAndAValidCut(String kind, double h) {
    Sum f = atThePoint(kind).objective();
    double[] slope = new double[2];
    assertThat(f.evaluate(POINT, slope)).isCloseTo(3 * h, within(1e-12));
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double[] z = random.doubles(2, -3, 3).toArray();
      double cut = 3 * h + slope[0] * (z[0] - POINT[0]) + slope[1] * (z[1] - POINT[1]);
      assertThat(f.evaluate(z, new double[2])).isGreaterThan(cut - 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sum", "squares", "l1", "max", "tail", "drawdown"})
  void aRestatementHasTheSameMinimum(String kind) {
    Instance instance = atThePoint(kind);
    Program program = Restatement.of(instance).orElseThrow();
    double minimum = instance.objective().evaluate(POINT, new double[2]);
    assertThat(program.score(Ojalgo.minimize(program), minimum).passes()).isTrue();
  }

  @Test
  void aListedProgramIsReadAndSolved(@TempDir Path folder) throws IOException {
    // x^2 + y^2 - 4x + 5 with y >= 0 and x + y <= 1, whose minimum lies at (1, 0).
    Files.writeString(
        folder.resolve("small.txt"),
        "2 1  5  -4 0  -inf 0  inf inf  -inf  1  2 0 0 2 1 1 2  2 0 0 1 0 1 1");
    Files.writeString(folder.resolve("qp.tsv"), "file\tn\tm\toptimum\nsmall.txt\t2\t1\t2\n");
    Listing listing = Iterables.getOnlyElement(Family.allIn(folder));
    Task task = Family.of(listing).read(listing);
    assertThat(listing.name()).isEqualTo("small");
    assertThat(Attempt.ofOurs(task, Osga.builder(), Family.QP, listing.optimum()).ending())
        .isEqualTo(Ending.SOLVED);
    assertThat(task.score(new double[] {2, 1}, listing.optimum()).passes()).isFalse();
  }

  @Test
  void aConeIsNotRestated() {
    assertThat(Restatement.of(atThePoint("l2"))).isEmpty();
  }

  @Test
  void aPointMustHaveTheValueAndMeetTheRowsAndTheDomain() {
    Instance instance = portfolio(0.5);
    assertThat(instance.score(new double[] {0.5, 0.5}, 1.5).passes()).isTrue();
    assertThat(instance.score(new double[] {0.4, 0.6}, 1.5).passes()).isFalse();
    assertThat(instance.score(new double[] {0.6, 0.4}, 1.4).passes()).isFalse();
    assertThat(instance.score(new double[] {0.3, 0.6}, 1.5).passes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 1.5, SOLVED",
    "0.5, 1.6, MISSED",
    "0.5, 1.4, FALSE_BOUND",
    "0.5, Infinity, MISSED",
    "0.5, -Infinity, FALSE_BOUND",
    "-1, Infinity, SOLVED",
    "-1, 1.5, MISSED"
  })
  void aRunIsJudgedByTheListedOptimum(double limit, double optimum, Ending ending) {
    assertThat(Attempt.ofOurs(portfolio(limit), Osga.builder(), Family.KINKED, optimum).ending())
        .isEqualTo(ending);
  }
}
