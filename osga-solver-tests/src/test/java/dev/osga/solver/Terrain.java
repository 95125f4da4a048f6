package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.l1Norm;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.prox.affine.Affine;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.quadratic.Quadratic;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The kinds of domain on which problems are planted. */
enum Terrain {
  FREE,
  PRECONDITIONED,
  BOX,
  ORTHANT,
  SIMPLEX,
  ENTROPY_SIMPLEX,
  BALL,
  L1_BALL,
  HYPERPLANE,
  HALF_SPACE,
  /** A third party's ice-cream cone, known only by its projection. */
  CONE,
  /** A simplex beside one free coordinate, like weights and an intercept. */
  SIMPLEX_AND_FREE;

  /**
   * A domain with a point of it and an outward normal there.
   *
   * @param contains membership, decided without the solver's help
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Site(Domain domain, double[] point, double[] normal, Predicate<double[]> contains) {}

  private static final double SLACK = 1e-9;

  static Terrain[] bounded() {
    return new Terrain[] {BOX, SIMPLEX, ENTROPY_SIMPLEX, BALL, L1_BALL};
  }

  /** Returns whether Q is half the squared Euclidean distance, plus Q0. */
  boolean isEuclidean() {
    return this != PRECONDITIONED && this != ENTROPY_SIMPLEX;
  }

  /** Returns whether each coordinate can have units of its own. */
  boolean isSeparable() {
    return this == FREE || this == BOX || this == ORTHANT;
  }

  /** Draws a site whose coordinates are about as large as their units, of which there are 2 up. */
  Site draw(double[] units, SplittableRandom random) {
    int n = units.length;
    double[] x = vector(n, i -> units[i] * random.nextGaussian());
    double pull = random.nextInt(4) == 0 ? 0 : magnitude(-2, 0.5, random) / units[0];
    return switch (this) {
      case FREE -> new Site(Quadratic.identity(), x, new double[n], z -> true);
      case PRECONDITIONED ->
          new Site(
              Quadratic.diagonal(vector(n, i -> magnitude(0, 2, random))),
              x,
              new double[n],
              z -> true);
      case BOX -> box(x, units, random);
      case ORTHANT -> orthant(x, units, random);
      case SIMPLEX -> simplex(Simplex.of(units[0]), n, units[0], random);
      case ENTROPY_SIMPLEX -> simplex(Simplex.entropy(units[0]), n, units[0], random);
      case BALL -> ball(x, pull);
      case L1_BALL -> l1Ball(x, pull, random);
      case HYPERPLANE, HALF_SPACE -> plane(x, units[0], pull, random);
      case CONE -> cone(x, pull);
      case SIMPLEX_AND_FREE -> withFree(simplex(Simplex.of(units[0]), n - 1, units[0], random), x);
    };
  }

  private static Site box(double[] x, double[] units, SplittableRandom random) {
    int n = x.length;
    double[] lower = vector(n, i -> x[i] - (random.nextInt(4) == 0 ? 0 : gap(units[i], random)));
    double[] upper = vector(n, i -> x[i] + (random.nextInt(4) == 0 ? 0 : gap(units[i], random)));
    double[] normal =
        vector(
            n, i -> (x[i] == lower[i] ? -1 : x[i] == upper[i] ? 1 : 0) * push(random) / units[i]);
    return new Site(
        Box.of(lower, upper),
        x,
        normal,
        z -> IntStream.range(0, n).allMatch(i -> lower[i] <= z[i] && z[i] <= upper[i]));
  }

  private static double gap(double unit, SplittableRandom random) {
    return unit * magnitude(-1, 1, random);
  }

  /** Returns the multiplier of an active bound, which is 0 in the degenerate case. */
  private static double push(SplittableRandom random) {
    return random.nextInt(5) == 0 ? 0 : random.nextDouble();
  }

  private static Site orthant(double[] x, double[] units, SplittableRandom random) {
    return new Site(
        Box.nonnegative(),
        vector(x.length, i -> Math.max(0, x[i])),
        vector(x.length, i -> x[i] > 0 ? 0 : -push(random) / units[i]),
        z -> Arrays.stream(z).allMatch(entry -> entry >= 0));
  }

  private static Site simplex(Domain domain, int n, double sum, SplittableRandom random) {
    double[] mass = vector(n, i -> i > 0 && random.nextBoolean() ? 0 : random.nextDouble(0.01, 1));
    double level = random.nextGaussian();
    return new Site(
        domain,
        times(sum / l1Norm(mass), mass),
        vector(n, i -> (level - (mass[i] > 0 ? 0 : push(random))) / sum),
        z -> Arrays.stream(z).allMatch(e -> e >= 0) && Math.abs(l1Norm(z) - sum) <= SLACK * sum);
  }

  private static Site ball(double[] x, double pull) {
    double radius = (pull == 0 ? 2 : 1) * norm(x);
    return new Site(
        Ball.l2(radius), x, times(pull / norm(x), x), z -> norm(z) <= radius * (1 + SLACK));
  }

  private static Site l1Ball(double[] dense, double pull, SplittableRandom random) {
    double[] x = vector(dense.length, i -> i > 0 && random.nextBoolean() ? 0 : dense[i]);
    double radius = (pull == 0 ? 2 : 1) * l1Norm(x);
    return new Site(
        Ball.l1(radius),
        x,
        vector(x.length, i -> pull * (x[i] == 0 ? random.nextDouble(-1, 1) : Math.signum(x[i]))),
        z -> l1Norm(z) <= radius * (1 + SLACK));
  }

  private Site plane(double[] x, double unit, double pull, SplittableRandom random) {
    double[] a = gaussian(x.length, random);
    boolean flat = this == HYPERPLANE;
    double offset = dot(a, x) + (flat || pull > 0 ? 0 : unit);
    return new Site(
        flat ? Affine.hyperplane(a, offset) : Affine.halfSpace(a, offset),
        x,
        times(pull, a),
        z -> {
          double excess = dot(a, z) - offset;
          return (flat ? Math.abs(excess) : excess) <= SLACK * norm(a) * (norm(z) + unit);
        });
  }

  private static Site cone(double[] x, double pull) {
    x[0] = 0;
    double width = norm(x);
    double[] normal = vector(x.length, i -> pull * (i == 0 ? -1 : x[i] / width));
    x[0] = (pull == 0 ? 2 : 1) * width;
    return new Site(
        Domains.ofProjection(Terrain::projectOnCone),
        x,
        normal,
        z -> norm(Arrays.copyOfRange(z, 1, z.length)) <= z[0] * (1 + SLACK));
  }

  private static void projectOnCone(double[] x) {
    double width = norm(Arrays.copyOfRange(x, 1, x.length));
    if (width > x[0]) {
      double height = Math.max(0, (x[0] + width) / 2);
      Arrays.setAll(x, i -> i == 0 || height == 0 ? height : x[i] / width * height);
    }
  }

  private static Site withFree(Site site, double[] x) {
    int n = x.length;
    return new Site(
        Domains.withFree(site.domain, 1),
        vector(n, i -> i < n - 1 ? site.point[i] : x[i]),
        Arrays.copyOf(site.normal, n),
        z -> site.contains.test(Arrays.copyOf(z, n - 1)));
  }
}
