package dev.osga.models;

import static dev.osga.models.RandomOperators.apply;
import static dev.osga.models.RandomOperators.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sums of terms, solved, against optima from closed forms, duality and another algorithm. */
class TermOptimaTest {
  private static final Domain FREE = Box.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static Result solve(Term term, Domain domain) {
    return Osga.builder().domain(domain).build().minimize(term, new double[term.dimension()]);
  }

  private static void assertSolved(Result result, double optimum) {
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(optimum, within(1e-6 * Math.abs(optimum)));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(optimum + 1e-8 * Math.abs(optimum));
  }

  @ParameterizedTest
  @CsvSource({
    "true, false, 1, 0, 0.1",
    "false, false, 1, 0, 0.1",
    "true, false, 3, 0, 0.01",
    "true, false, 1, 0.5, 0.05",
    "false, false, 3, 0.3, 0.02",
    "true, true, 1, 0, 0.6",
    "false, true, 3, 0.2, 0.1"
  })
  void picturesMatchThePrimalDualMethod(
      boolean isotropic, boolean absolute, int blur, double hidden, double tv) {
    int width = 7;
    int height = 6;
    Random random = new Random(1);
    boolean[] known = new boolean[width * height];
    for (int i = 0; i < known.length; i++) {
      known[i] = random.nextDouble() >= hidden;
    }
    LinearOperator camera =
        Operators.compose(
            Operators.mask(known),
            Operators.convolution(ConvolutionKernel.box(blur), width, height));
    double[] data = apply(camera, stripe(width, height));
    Arrays.setAll(data, i -> data[i] + 0.1 * random.nextGaussian());
    Term fit = absolute ? Term.absoluteFit(camera, data) : Term.squaredFit(camera, data);
    Term variation =
        isotropic ? Term.isotropicTv(width, height) : Term.anisotropicTv(width, height);
    Term term = fit.plus(variation.times(tv));

    double[] best =
        new PrimalDual(camera, data, absolute, Operators.gradient(width, height), tv, isotropic)
            .minimize(20_000);
    assertSolved(solve(term, Box.of(0, 1)), term.value(best, new double[best.length]));
  }

  private static double[] stripe(int width, int height) {
    return IntStream.range(0, width * height)
        .mapToDouble(i -> Math.abs(i % width - i / width) < 2 ? 1 : 0.2)
        .toArray();
  }

  /**
   * In every row, each side of the step moves towards the other by tv over its length. The start is
   * so good that it long stays the best point, which must not pass for convergence.
   */
  @ParameterizedTest
  @CsvSource({"80, 1e-3, 0.05", "80, 1e-5, 2", "400, 1e-5, 0.05", "400, 1e-4, 2"})
  void aLongStepShrinksAsTheClosedFormSays(int width, double tolerance, double tv) {
    int height = 2400 / width;
    int dark = 3 * width / 8;
    double[] step = new double[width * height];
    Arrays.setAll(step, i -> i % width < dark ? 0.1 : 0.9);
    Result result =
        Osga.builder()
            .domain(Box.of(0, 1))
            .tolerance(tolerance)
            .proof(Proof.OPTIONAL)
            .build()
            .minimize(Restoration.of(width, height, step).objective(tv), step);
    double optimum = height * (0.8 * tv - tv * tv * (1.0 / dark + 1.0 / (width - dark)) / 2);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(optimum, within(tolerance * optimum));
    assertThat(result.evaluations()).isLessThan(5000);
  }

  /** Here the data fit, and not the smoothing, holds the descent back. */
  @Test
  void aBarelyRegularisedDeblurKeepsImproving() {
    int side = 48;
    ConvolutionKernel kernel = ConvolutionKernel.gaussian(3);
    double[] truth = new double[side * side];
    Arrays.setAll(truth, i -> 0.5 + 0.3 * Math.sin(0.01 * (i % side) * Math.floorDiv(i, side)));
    double[] blurred = apply(Operators.convolution(kernel, side, side), truth);
    Arrays.setAll(blurred, i -> Math.round(255 * blurred[i]) / 255.0);
    Term term = Restoration.of(side, side, blurred).blurredBy(kernel).objective(1e-6);
    Osga.Builder solver = Osga.builder().domain(Box.of(0, 1)).proof(Proof.OPTIONAL);
    Result rough = solver.tolerance(1e-3).build().minimize(term, blurred);
    Result fine =
        solver
            .tolerance(0)
            .maxEvaluations(2 * rough.evaluations())
            .build()
            .minimize(term, rough.point());
    assertThat(rough.status().isSolved()).as(rough.summary()).isTrue();
    assertThat(rough.value()).isCloseTo(fine.value(), within(1e-3 * fine.value()));
  }

  @Test
  void anElasticNetIsASoftThresholdThroughAnyOperator() {
    double[] data = vector(new Random(2), 30);
    LinearOperator identity = Operators.identity(30);
    LinearOperator reversal = Operators.of(30, 30, TermOptimaTest::flip, TermOptimaTest::flip);
    double[] best =
        Arrays.stream(data).map(y -> Math.signum(y) * Math.max(0, Math.abs(y) - 0.4) / 3).toArray();
    Term fit = Term.squaredFit(identity, data);
    Term simple = fit.plus(Term.elasticNet(identity, 0.4, 2));
    double optimum = simple.value(best, new double[30]);

    Result result = solve(simple, FREE);
    assertSolved(result, optimum);
    assertThat(Arrays.stream(result.point()).mapToObj(x -> x == 0).toList())
        .isEqualTo(Arrays.stream(best).mapToObj(x -> x == 0).toList());
    assertSolved(solve(fit.plus(Term.elasticNet(reversal, 0.4, 2)), FREE), optimum);
  }

  private static void flip(double[] in, double[] out) {
    Arrays.setAll(out, i -> in[in.length - 1 - i]);
  }

  /** The slopes at x = 2 are -1 (absolute), -0.5 (Huber), 0 (hinge) and 1.5 (squared). */
  @Test
  void unlikeLossesAddUp() {
    LinearOperator one = Operators.identity(1);
    Term sum =
        Term.absoluteFit(one, new double[] {5})
            .plus(Term.loss(Loss.huber(0.5), one, new double[] {4}))
            .plus(Term.loss(Loss.hinge(), one, new double[] {1}))
            .plus(Term.squaredFit(one, new double[] {0.5}));
    assertSolved(solve(sum, FREE), 3 + 0.875 + 0 + 1.125);
  }

  /** By the minimax theorem, what one player can hold the other to is what the other can get. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void bothPlayersOfAMatrixGameCertifyOneValue(long seed) {
    int size = 100;
    double[] pay = new Random(seed).doubles((long) size * size, -1, 1).toArray();
    double[] receive =
        IntStream.range(0, pay.length).mapToDouble(i -> -pay[i % size * size + i / size]).toArray();
    Result columns = play(Matrix.dense(size, size, pay));
    Result rows = play(Matrix.dense(size, size, receive));
    assertThat(columns.value()).isCloseTo(-rows.value(), within(2e-6 * Math.abs(rows.value())));
    assertThat(columns.lowerBound()).isLessThanOrEqualTo(-rows.lowerBound());
  }

  private static Result play(Matrix game) {
    Result result = solve(Term.largestEntry(game, new double[game.rows()]), Simplex.of(1));
    assertThat(result.status()).as(result.summary()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value() - result.lowerBound())
        .isBetween(0.0, 1e-6 * Math.abs(result.value()));
    assertThat(result.evaluations()).isLessThan(1000);
    return result;
  }
}
