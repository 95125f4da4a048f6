package dev.osga.models;

import static dev.osga.models.RandomOperators.apply;
import static dev.osga.models.RandomOperators.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.models.RandomOperators.Counting;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The contracts of terms and their surrogates, without the solver. */
class TermTest {
  private static final int WIDTH = 4;
  private static final int HEIGHT = 3;
  private static final int SIZE = WIDTH * HEIGHT;

  private static Term randomSum(Random random) {
    LinearOperator shared = RandomOperators.onPicture(random, WIDTH, HEIGHT);
    Term sum = randomTerm(random, shared);
    while (random.nextInt(3) > 0) {
      LinearOperator own = RandomOperators.onPicture(random, WIDTH, HEIGHT);
      sum = sum.plus(randomTerm(random, random.nextBoolean() ? shared : own));
    }
    return sum;
  }

  private static Term randomTerm(Random random, LinearOperator a) {
    Loss loss = Loss.named(Loss.names().get(random.nextInt(Loss.names().size())), 0.3);
    double[] labels = random.ints(a.rows(), 0, 2).asDoubleStream().toArray();
    Term term =
        switch (random.nextInt(8)) {
          case 0 -> Term.isotropicTv(WIDTH, HEIGHT);
          case 1 -> Term.anisotropicTv(WIDTH, HEIGHT);
          case 2 -> Term.elasticNet(a, 0.5, 2);
          case 3 -> Term.largestEntry(a, labels);
          case 4 ->
              Term.isotropicTv(a.rows(), 1).plus(Term.l1(Operators.identity(a.rows()))).after(a);
          default -> Term.loss(loss, a, labels);
        };
    return term.times(0.1 + random.nextDouble());
  }

  private static double[] point(Random random) {
    return Arrays.stream(vector(random, SIZE)).map(x -> x / 10).toArray();
  }

  /** Returns a surrogate whose centres have left their first place. */
  private static Surrogate usedSurrogate(Term term, Random random) {
    Surrogate surrogate = term.surrogate(point(random));
    if (surrogate.isSmoothed()) {
      surrogate.recenter(point(random), 2);
    }
    return surrogate;
  }

  private static double value(Term term, double... x) {
    return term.value(x, new double[x.length]);
  }

  private static double loss(Term term, double[] x) {
    return value(term, x) - term.penalty().value(x);
  }

  private static double slope(double[] gradient, double[] from, double[] to) {
    return IntStream.range(0, from.length).mapToDouble(i -> gradient[i] * (to[i] - from[i])).sum();
  }

  private static double[] along(double[] from, double ratio, double[] to) {
    return IntStream.range(0, from.length)
        .mapToDouble(i -> from[i] + ratio * (to[i] - from[i]))
        .toArray();
  }

  @Test
  void valuesFollowTheDefinitions() {
    LinearOperator a = Operators.diagonal(1, 2);
    double[] b = {0, 5};
    assertThat(value(Term.squaredFit(a, b), 1, 1)).isEqualTo(5);
    assertThat(value(Term.absoluteFit(a, b), 1, 1)).isEqualTo(4);
    assertThat(value(Term.loss(Loss.max(), a, b), 1, 1)).isEqualTo(3);
    assertThat(value(Term.largestEntry(a, b), 1, 1)).isEqualTo(1);
    assertThat(value(Term.l1(a).plus(Term.l2(a).times(10)), 1, -1)).isEqualTo(28);
    assertThat(value(Term.elasticNet(Operators.identity(2), 1, 10).after(a), 1, -1)).isEqualTo(28);
    assertThat(value(Term.isotropicTv(2, 2), 0, 3, 4, 4)).isEqualTo(6);
    assertThat(value(Term.anisotropicTv(2, 2), 0, 3, 4, 4)).isEqualTo(8);
  }

  @Test
  void simpleTermsOfTheIdentityBecomeThePenalty() {
    LinearOperator identity = Operators.identity(3);
    Term term = Term.l1(identity).times(2).plus(Term.elasticNet(identity, 1, 4)).times(0.5);
    assertThat(term.penalty().l1Weight()).isEqualTo(1.5);
    assertThat(term.penalty().l2Weight()).isEqualTo(2);
    assertThat(term.surrogate(new double[3]).isSmoothed()).isFalse();
  }

  @Test
  void anL1NormOfSingleCoordinatesGivesExactZeros() {
    Term fit = Term.squaredFit(Operators.identity(3), new double[] {3, 0.5, -4});
    LinearOperator lastTwo = Operators.mask(new boolean[] {false, true, true});
    for (Term lasso :
        List.of(
            Term.l1(Operators.diagonal(0, 1, -2)),
            Term.l1(Operators.diagonal(2, 4)).after(lastTwo).times(0.5),
            Term.l1(lastTwo).plus(Term.l1(Matrix.of(new double[][] {{0, 0, -1}}))))) {
      Term ridge = Term.l2(Operators.identity(3));
      double[] x =
          Osga.builder()
              .domain(Domains.free())
              .tolerance(1e-12)
              .build()
              .minimize(fit.plus(ridge).plus(lasso), new double[] {1, 1, 1})
              .point();

      assertThat(x).containsExactly(new double[] {1.5, 0, -1}, within(1e-5));
      assertThat(x[1]).isZero();
    }
  }

  @Test
  void aTermWithAPenaltyTakesAnother() {
    Term term =
        Term.squaredFit(Operators.identity(2), new double[] {4, 6})
            .plus(Term.l1(Operators.diagonal(1, 2)));

    Result result =
        Osga.builder()
            .domain(Domains.free())
            .build()
            .minimize(Penalty.groupL2(2.5, 2).addTo(term), new double[2]);

    // The soft threshold leaves (3, 4), which the group norm halves.
    assertThat(result.point()).containsExactly(new double[] {1.5, 2}, within(1e-2));
    assertThat(result.value()).isCloseTo(22.875, within(1e-4));
  }

  @Test
  void theFusedVariationMatchesTheGradientOperatorAcrossBands() {
    Random random = new Random(1);
    double[] x = vector(random, 301 * 170);
    LinearOperator gradient = Operators.gradient(301, 170);
    double[] d = apply(gradient, x);
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      double length = Math.hypot(d[i], d[x.length + i]);
      total += length;
      d[i] /= length > 0 ? length : 1;
      d[x.length + i] /= length > 0 ? length : 1;
    }
    double[] expected = new double[x.length];
    gradient.applyAdjoint(d, expected);
    double[] actual = new double[x.length];
    assertThat(Term.isotropicTv(301, 170).evaluate(x, actual)).isCloseTo(total, within(1e-8));
    assertThat(actual).containsExactly(expected, within(1e-14));
  }

  @Property(seed = "2", tries = 300)
  void subgradientsAndCutsLieBelowTheTerm(@ForAll long seed) {
    Random random = new Random(seed);
    Term term = randomSum(random);
    Surrogate surrogate = usedSurrogate(term, random);
    double[] x = point(random);
    double[] subgradient = new double[SIZE];
    double[] gradient = new double[SIZE];
    double value = term.evaluate(x, subgradient);
    double smoothed = surrogate.evaluate(x, gradient);
    double rounding = 1e-11 * (1 + Math.abs(value));
    assertThat(surrogate.exactValue()).isCloseTo(loss(term, x), within(rounding));
    assertThat(smoothed).isLessThanOrEqualTo(surrogate.cutValue() + rounding);
    assertThat(surrogate.floor()).isLessThanOrEqualTo(loss(term, x) + rounding);
    for (double ratio : new double[] {0, 1e-3, -1e-3, 1, 3}) {
      double[] z = along(x, ratio, point(random));
      assertThat(value + slope(subgradient, x, z)).isLessThanOrEqualTo(value(term, z) + rounding);
      assertThat(surrogate.cutValue() + slope(gradient, x, z))
          .isLessThanOrEqualTo(loss(term, z) + rounding);
    }
  }

  @Property(seed = "3", tries = 300)
  void theGradientAndTheHessianMatchDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Surrogate surrogate = usedSurrogate(randomSum(random), random);
    double[] x = point(random);
    double[] toward = point(random);
    double step = 1e-6;
    double[] gradient = new double[SIZE];
    double[] ahead = new double[SIZE];
    double[] behind = new double[SIZE];
    double rise =
        surrogate.evaluate(along(x, step, toward), ahead)
            - surrogate.evaluate(along(x, -step, toward), behind);
    double scale = 1 + Math.abs(surrogate.evaluate(x, gradient));
    assertThat(rise / (2 * step)).isCloseTo(slope(gradient, x, toward), within(1e-7 * scale));

    double[][] hessian = new double[SIZE][SIZE];
    surrogate.hessian(x, hessian);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j < i; j++) {
        hessian[i][j] = hessian[j][i];
      }
      assertThat(slope(hessian[i], x, toward))
          .isCloseTo((ahead[i] - behind[i]) / (2 * step), within(1e-5 * (scale + hessian[i][i])));
    }
  }

  @Test
  void appliesAnOperatorOnlyWhereLinearityCannotGiveTheProduct() {
    Random random = new Random(4);
    Counting a = new Counting(RandomOperators.matrix(random, 7, SIZE));
    Term term = Term.absoluteFit(a, vector(random, 7)).plus(Term.elasticNet(a, 1, 2));
    double[] origin = point(random);
    double[] trial = point(random);
    Surrogate surrogate = term.surrogate(origin);
    a.taken();

    surrogate.evaluate(origin, new double[SIZE]);
    assertThat(a.taken()).as("at the start").containsExactly(0, 1);
    surrogate.markOrigin();
    surrogate.evaluate(trial, new double[SIZE]);
    assertThat(a.taken()).as("three terms at a new point").containsExactly(1, 1);
    double[] halfway = along(origin, 0.5, trial);
    surrogate.evaluateOnLine(0.5, halfway, new double[SIZE]);
    double[] beyond = along(origin, 4, halfway);
    surrogate.evaluateOnLine(4, beyond, new double[SIZE]);
    assertThat(a.taken()).as("twice on the line").containsExactly(0, 2);
    surrogate.recenter(beyond, 2);
    surrogate.evaluate(beyond, new double[SIZE]);
    assertThat(a.taken()).as("after recentring").containsExactly(0, 1);
    assertThat(surrogate.exactValue()).isCloseTo(value(term, beyond), within(1e-13));
    assertThat(a.taken()).as("for a value alone").containsExactly(1, 0);
  }

  @Test
  void theFirstWidthFollowsTheUnitsOfTheDataFromAZeroStart() {
    Random random = new Random(5);
    double[] data = vector(random, SIZE);
    double[] x = vector(random, SIZE);
    double[] expected = smoothedGradient(data, x, 1);
    assertThat(smoothedGradient(data, x, 1e-20)).containsExactly(expected, within(1e-12));
    assertThat(smoothedGradient(data, x, 1e20)).containsExactly(expected, within(1e-12));
  }

  private static double[] smoothedGradient(double[] data, double[] x, double unit) {
    double[] zero = new double[SIZE];
    Term term =
        Term.absoluteFit(Operators.identity(SIZE), along(zero, unit, data))
            .plus(Term.isotropicTv(WIDTH, HEIGHT));
    double[] gradient = new double[SIZE];
    term.surrogate(zero).evaluate(along(zero, unit / 100, x), gradient);
    return gradient;
  }

  @Test
  void theDiagonalIsKnownForMatricesAndMasksButNotForAPairOfFunctions() {
    Matrix dense = Matrix.of(new double[][] {{1, 2}, {3, 4}});
    Matrix sparse = Matrix.sparse(2, new int[] {0, 1}, new int[] {1}, new double[] {10});
    LinearOperator mask = Operators.mask(new boolean[] {true, false});
    Term term = Term.l2(dense).plus(Term.l2(Operators.stack(sparse, mask)).times(2));
    assertThat(term.surrogate(new double[2]).diagonal()).containsExactly(12, 220);
    assertThat(Term.l2(new Counting(dense)).surrogate(new double[2]).diagonal()).isNull();
  }

  @Test
  void refusesBadInput() {
    LinearOperator a = Operators.identity(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.squaredFit(a, new double[3]))
        .withMessageContaining("2 rows, but there are 3 data");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.loss(Loss.hinge(), a, new double[] {1, 2}))
        .withMessageContaining("labels 1 and -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.loss(Loss.poisson(), a, new double[] {1, -2}))
        .withMessageContaining("counts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.l1(a).plus(Term.isotropicTv(2, 2)))
        .withMessageContaining("same point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.l1(a).times(-1))
        .withMessageContaining("not negative");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.l1(a).surrogate(new double[3]))
        .withMessageContaining("needs 2 values");
  }
}
