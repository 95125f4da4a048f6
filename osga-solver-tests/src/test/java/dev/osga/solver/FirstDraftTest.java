package dev.osga.solver;

import static dev.osga.solver.Functions.bowl;
import static dev.osga.solver.Numbers.distance;
import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.filled;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.affine.Affine;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Functions as people first write them, with formulas that overflow and sums that cancel. */
class FirstDraftTest {
  private final Osga solver = Osga.builder().build();

  /** The likelihood of a softmax model, which gives NaN once a score is large. */
  private static Objective naiveSoftmax(int classes, SplittableRandom random) {
    double[][] rows = new double[90][];
    Arrays.setAll(rows, row -> new double[] {1, random.nextGaussian() + row % classes});
    return (w, g) -> {
      double value = 0;
      for (int row = 0; row < rows.length; row++) {
        double[] x = rows[row];
        double[] odds = vector(classes, k -> Math.exp(w[2 * k] + w[2 * k + 1] * x[1]));
        double total = Arrays.stream(odds).sum();
        for (int k = 0; k < classes; k++) {
          double label = row % classes == k ? 1 : 0;
          value -= label * Math.log(odds[k] / total);
          g[2 * k] += odds[k] / total - label;
          g[2 * k + 1] += (odds[k] / total - label) * x[1];
        }
      }
      return value;
    };
  }

  @Test
  void aNaiveLikelihoodIsSolvedAndNeverProbedFromAfar() {
    for (long seed = 0; seed < 60; seed++) {
      int classes = 2 + (int) (seed % 3);
      Objective f = naiveSoftmax(classes, new SplittableRandom(seed));
      double[] farthest = {0};
      Objective watched =
          (x, g) -> {
            farthest[0] = Math.max(farthest[0], norm(x));
            return f.evaluate(x, g);
          };
      Result result = solver.minimize(watched, new double[2 * classes]);
      double[] slope = new double[2 * classes];
      f.evaluate(result.point(), slope);
      assertThat(result.status()).as("seed %d", seed).matches(Status::isSolved, "solved");
      assertThat(norm(slope)).as("seed %d", seed).isLessThan(0.02);
      assertThat(farthest[0]).as("seed %d", seed).isLessThan(100);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "BUILT_IN"})
  void aStepToNaNIsTakenBackAndNoted(Mode mode) {
    Objective f = Functions.separable(t -> 50 * t - Math.log(t), t -> 50 - 1 / t);
    double minimum = 2 * (1 + Math.log(50));
    Osga aiming = mode.configure(Osga.builder(), 0).target(minimum * (1 + 1e-6)).build();
    Result result = aiming.minimize(f, new double[] {1, 3});
    assertThat(result.status()).isEqualTo(Status.TARGET_REACHED);
    assertThat(result.summary()).contains("stepped back from NaN");
  }

  @Test
  void aWallOfNaNThatHoldsTheRunUpIsAnError() {
    Objective f = (x, g) -> x[0] + x[1] > 1 ? Double.NaN : bowl(1).evaluate(x, g);
    assertThatExceptionOfType(ObjectiveException.class)
        .isThrownBy(() -> solver.minimize(f, new double[2]))
        .withMessageContaining("NaN");
  }

  @Test
  void aDistanceIsMinimisedAtADataPointWhereItsSlopeIsZeroOverZero() {
    double[][] towns = {{1, 1}, {1, 1}, {1, 1}, {4, 5}, {1, 3}};
    Objective f =
        (x, g) -> {
          double sum = 0;
          for (double[] town : towns) {
            double length = distance(x, town);
            Arrays.setAll(g, i -> g[i] + (x[i] - town[i]) / length);
            sum += length;
          }
          return sum;
        };
    Result result = Osga.builder().domain(Box.of(1, 9)).build().minimize(f, filled(2, 5));
    assertThat(result.status()).as("%s", result).matches(Status::isSolved, "solved");
    assertThat(result.value()).isCloseTo(7, within(7e-6));
  }

  /** A variance from fewer observations than assets, through the covariance matrix. */
  private static Objective singularVariance(int n, SplittableRandom random) {
    double[] hedge = vector(n, i -> random.nextDouble());
    double[][] covariance = new double[n][n];
    for (int observation = 0; observation < n / 3; observation++) {
      double[] drawn = gaussian(n, random);
      double[] row = vector(n, i -> drawn[i] - dot(drawn, hedge) / dot(hedge, hedge) * hedge[i]);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          covariance[i][j] += 1e-4 * row[i] * row[j];
        }
      }
    }
    return (w, g) -> {
      Arrays.setAll(g, i -> 2 * dot(covariance[i], w));
      return dot(g, w) / 2;
    };
  }

  private static Objective rootOf(Objective f) {
    return (x, g) -> {
      double root = Math.sqrt(Math.max(0, f.evaluate(x, g)));
      Arrays.setAll(g, i -> root > 0 ? g[i] / (2 * root) : 0);
      return root;
    };
  }

  @Test
  void aMinimumOfZeroThatCancellationBlursIsSolved() {
    for (long seed = 0; seed < 120; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(6, 60);
      Objective variance = singularVariance(n, random);
      Objective f = seed % 2 == 0 ? variance : rootOf(variance);
      Domain domain = oneOf(random, Simplex.of(1), Affine.hyperplane(filled(n, 1), 1));
      double[] start = filled(n, 1.0 / n);
      Result result = Osga.builder().domain(domain).build().minimize(f, start);
      assertThat(result.status())
          .as("seed %d: %s", seed, result)
          .matches(Status::isSolved, "solved");
      assertThat(result.value()).isLessThan(1e-6 * f.evaluate(start, new double[n]));
    }
  }

  @Test
  void suchAMinimumIsNotAcceptedWhereAProofIsRequired() {
    for (long seed = 0; seed < 10; seed++) {
      Objective f = singularVariance(30, new SplittableRandom(seed));
      Osga strict =
          Osga.builder().domain(Affine.hyperplane(filled(30, 1), 1)).proof(Proof.REQUIRED).build();
      assertThat(strict.minimize(f, filled(30, 1.0 / 30)).status())
          .isIn(Status.STALLED, Status.CERTIFIED);
    }
  }

  @Test
  void aWrongSignAtACornerIsNotCertified() {
    for (long seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(1, 9);
      int firstWrong = random.nextBoolean() ? 0 : n - 1;
      Objective right = Functions.inUnits(bowl(1), 1, magnitude(-6, 2, random));
      Objective wrong =
          (x, g) -> {
            double value = right.evaluate(x, g);
            Arrays.setAll(g, i -> i >= firstWrong ? -g[i] : g[i]);
            return value;
          };
      Result result =
          Osga.builder().domain(Box.nonnegative()).build().minimize(wrong, new double[n]);
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.NOT_CONVEX);
    }
  }

  @Test
  void aSubgradientThatWasNeverWrittenIsNamed() {
    Result result = solver.minimize((x, g) -> bowl(1).evaluate(x, g.clone()), new double[3]);
    assertThat(result.status()).isEqualTo(Status.NOT_CONVEX);
    assertThat(result.message()).contains("all zeros", "Objectives.ofValues");
  }

  @Test
  void aConstraintHiddenAsInfinityIsNamedAndNeverSolvedWrongly() {
    int solved = 0;
    for (long seed = 0; seed < 90; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int n = random.nextInt(2, 7);
      // A ball, a half-space or a corner hides the lowest point of a bowl.
      double[] minimizer = vector(n, i -> random.nextDouble(1, 2));
      double[] first = seed % 3 == 0 ? minimizer : vector(n, i -> random.nextDouble(0.1, 1));
      double[] second = seed % 3 == 2 ? vector(n, i -> random.nextDouble(0.1, 1)) : first;
      boolean round = seed % 3 == 0;
      Objective f =
          (x, g) -> {
            double[] d = vector(n, i -> x[i] - minimizer[i]);
            if (round ? norm(x) > norm(minimizer) : dot(first, d) > 0 || dot(second, d) > 0) {
              return Double.POSITIVE_INFINITY;
            }
            Arrays.setAll(g, i -> d[i] - first[i] - second[i]);
            return 1 + dot(d, d) / 2 - dot(first, d) - dot(second, d);
          };
      Domain domain = oneOf(random, Domains.free(), Box.of(0, 10));
      Result result = Osga.builder().domain(domain).build().minimize(f, new double[n]);
      assertThat(result.message())
          .as("seed %d", seed)
          .contains("+Infinity", "hidden constraint", "osga-constraints");
      assertThat(result.lowerBound()).isLessThanOrEqualTo(1);
      if (result.status().isSolved()) {
        assertThat(result.value()).as("seed %d", seed).isLessThan(1 + 1e-5);
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(80);
  }
}
