package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Objective;
import dev.osga.Penalty;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The ingredients of a problem with a known minimum, drawn from a seed and free to be overridden.
 *
 * <p>The loss is {@code shape(A d) + ridge |d|^2 / 2 - <tilt, d> + constant} with d = x - x*. The
 * tilt is a normal of the domain plus a subgradient of the penalty at x*, which makes x* optimal.
 */
final class Recipe {
  enum Term {
    NONE,
    L1,
    L2,
    ELASTIC_NET,
    GROUP_L2
  }

  /** For the choices that a test makes itself. */
  final SplittableRandom random;

  Terrain terrain;
  Shape shape;
  Term term = Term.NONE;
  int dimension;

  /** The rows of A per column. */
  double aspect;

  /** The factor by which A's singular values are spread, along random directions. */
  double condition = 1;

  double ridge = 0;
  double minimum;
  double startDistance;
  double valueUnit = 1;
  double pointUnit = 1;

  /** The factor by which the coordinates' units differ, if the terrain is separable. */
  double unitSpread = 1;

  private final long seed;

  Recipe(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed).split();
    terrain = oneOf(random, Terrain.values());
    shape = oneOf(random, Shape.values());
    dimension = random.nextInt(2, 13);
    aspect = oneOf(random, 0.5, 1.0, 3.0);
    minimum = (random.nextBoolean() ? 1 : -1) * magnitude(-2, 1, random);
    startDistance = magnitude(-1, 1, random);
  }

  /** Draws extreme units, a poor condition and a remote start, each half of the time. */
  Recipe badlyScaled() {
    valueUnit = random.nextBoolean() ? 1 : magnitude(-20, 20, random);
    pointUnit = random.nextBoolean() ? 1 : magnitude(-20, 20, random);
    unitSpread = random.nextBoolean() ? 1 : magnitude(0, 6, random);
    condition = random.nextBoolean() ? 1 : magnitude(0, 4, random);
    boolean overflows = shape == Shape.EXPONENTIAL;
    startDistance = random.nextBoolean() || overflows ? startDistance : magnitude(1, 3, random);
    return this;
  }

  Planted plant() {
    SplittableRandom draws = new SplittableRandom(seed);
    int n = dimension;
    double spread = terrain.isSeparable() ? unitSpread : 1;
    double[] units = vector(n, i -> pointUnit * Math.pow(spread, draws.nextDouble(-0.5, 0.5)));
    Terrain.Site site = terrain.draw(units, draws);
    double[] minimizer = site.point();
    double[][] a = matrix(units, draws);
    Objective bowl = shape.draw(a.length, draws);
    double[] tilt = times(valueUnit, site.normal());
    Penalty penalty = penalty(minimizer, tilt, draws);
    double constant = minimum * valueUnit - penalty.value(minimizer);
    Objective loss = loss(bowl, a, minimizer, tilt, constant);
    double[] start = vector(n, i -> minimizer[i] + startDistance * units[i] * draws.nextGaussian());
    double squares = Arrays.stream(a).mapToDouble(row -> dot(row, row)).sum();
    return new Planted(
        toString(),
        loss,
        term == Term.NONE ? null : penalty,
        site,
        constant + penalty.value(minimizer),
        start,
        mu(),
        valueUnit * shape.curvature * squares + mu());
  }

  private double mu() {
    return ridge * valueUnit / pointUnit / pointUnit;
  }

  private Objective loss(
      Objective bowl, double[][] a, double[] minimizer, double[] tilt, double constant) {
    double mu = mu();
    double unit = valueUnit;
    return (x, g) -> {
      double[] d = vector(x.length, i -> x[i] - minimizer[i]);
      double[] slope = new double[a.length];
      double rise = unit * bowl.evaluate(vector(a.length, row -> dot(a[row], d)), slope);
      for (int i = 0; i < x.length; i++) {
        for (int row = 0; row < a.length; row++) {
          g[i] += slope[row] * a[row][i];
        }
        g[i] = unit * g[i] + mu * d[i] - tilt[i];
      }
      double value = rise + mu * dot(d, d) / 2 - dot(tilt, d) + constant;
      return Double.isFinite(value + norm(g)) ? value : Double.POSITIVE_INFINITY;
    };
  }

  private double[][] matrix(double[] units, SplittableRandom draws) {
    int n = units.length;
    double[] mirror = gaussian(n, draws);
    double[][] a = new double[(int) Math.ceil(aspect * n)][];
    for (int row = 0; row < a.length; row++) {
      double[] graded =
          vector(n, i -> draws.nextGaussian() * Math.pow(condition, -i / (n - 1.0)) / Math.sqrt(n));
      double along = 2 * dot(graded, mirror) / dot(mirror, mirror);
      a[row] = vector(n, i -> (graded[i] - along * mirror[i]) / units[i]);
    }
    return a;
  }

  /** Draws the penalty and adds its subgradient to the tilt. On a free terrain it zeroes x* too. */
  private Penalty penalty(double[] x, double[] tilt, SplittableRandom draws) {
    int count = x.length - draws.nextInt(2);
    double weight = magnitude(-2, 0, draws) * valueUnit / pointUnit;
    int[] groups = count > 2 ? new int[] {count / 2, count - count / 2} : new int[] {count};
    Penalty penalty =
        switch (term) {
          case NONE -> Penalty.none();
          case L1 -> Penalty.l1(weight).onFirst(count);
          case L2 -> Penalty.l2(weight / pointUnit).onFirst(count);
          case ELASTIC_NET -> Penalty.elasticNet(weight, weight / pointUnit).onFirst(count);
          case GROUP_L2 -> Penalty.groupL2(weight, groups);
        };
    if (term != Term.NONE && terrain == Terrain.FREE) {
      Arrays.fill(x, 0, groups[0], 0);
      for (int i = 0; term != Term.L2 && i < groups[0]; i++) {
        tilt[i] += weight * draws.nextDouble(-0.9, 0.9) / Math.sqrt(groups[0]);
      }
    }
    penalty.addSubgradient(x, tilt);
    return penalty;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "seed %d: %s + %s on %s, n %d, aspect %.1f, condition %.2g, ridge %.2g, minimum %.2g,"
            + " start %.2g away, units of f %.2g and of x %.2g spread by %.2g",
        seed,
        shape,
        term,
        terrain,
        dimension,
        aspect,
        condition,
        ridge,
        minimum,
        startDistance,
        valueUnit,
        pointUnit,
        terrain.isSeparable() ? unitSpread : 1);
  }
}
