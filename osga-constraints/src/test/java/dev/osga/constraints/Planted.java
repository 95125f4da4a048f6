package dev.osga.constraints;

import static dev.osga.spi.VectorMath.dot;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A problem built backwards from its minimiser and multipliers. The objective is a bowl about the
 * minimiser, plus the slope that balances the normals of all that is active there.
 */
final class Planted {
  static final double MINIMUM = 10;

  enum Where {
    FREE,
    BOX,
    ORTHANT,
    SIMPLEX,
    BALL
  }

  enum Bowl {
    QUADRATIC,
    EXPONENTIAL,
    /** Has a kink across one plane through the minimiser. */
    CREASED,
    /** Polyhedral, with a vertex at the minimiser. */
    POINTED
  }

  final int n;
  final double[] minimizer;
  final Domain domain;
  final List<Constraint> constraints = new ArrayList<>();
  final List<double[]> multipliers = new ArrayList<>();
  private final Random random;
  private final double[] slope;

  Planted(long seed, int n, Where where) {
    this.n = n;
    random = new Random(seed);
    minimizer = gaussian();
    slope = new double[n];
    domain = plantDomain(where);
  }

  private Domain plantDomain(Where where) {
    if (where == Where.FREE) {
      return Domains.free();
    }
    if (where == Where.BALL) {
      add(-1, minimizer, slope);
      return Ball.l2(Math.sqrt(dot(minimizer, minimizer)));
    }
    for (int j = 0; j < n; j++) {
      minimizer[j] = j % 4 == 1 ? 0 : 0.1 + 0.8 * random.nextDouble();
      slope[j] = j % 4 == 1 ? random.nextDouble() : 0;
    }
    return switch (where) {
      case BOX -> Box.of(0, 1);
      case ORTHANT -> Box.nonnegative();
      default -> Simplex.of(Arrays.stream(minimizer).sum());
    };
  }

  /** Adds an equation, an active upper and lower limit, and a slack row, in units up to 10^±d. */
  Planted withRows(int decades) {
    double[][] a = new double[4][n];
    double[] lower = new double[4];
    double[] upper = new double[4];
    double[] y = {random.nextGaussian(), random.nextDouble(), -random.nextDouble(), 0};
    double[] below = {0, Double.POSITIVE_INFINITY, 0, 1};
    double[] above = {0, 0, 1, 1};
    for (int i = 0; i < 4; i++) {
      double unit = Math.pow(10, random.nextInt(2 * decades + 1) - decades);
      add(unit, gaussian(), a[i]);
      lower[i] = dot(a[i], minimizer) - unit * below[i];
      upper[i] = dot(a[i], minimizer) + unit * above[i];
      y[i] /= unit;
      add(-y[i], a[i], slope);
    }
    return with(Constraint.linear(a, lower, upper), y);
  }

  /** Adds two equations, their sum, one of them again, and a row of zeros. */
  Planted withRedundantRows() {
    double[][] a = {gaussian(), gaussian(), new double[n], new double[n], new double[n]};
    add(1, a[0], a[2]);
    add(1, a[1], a[2]);
    add(-3, a[0], a[3]);
    add(-1, a[2], slope);
    double[] b = Arrays.stream(a).mapToDouble(row -> dot(row, minimizer)).toArray();
    return with(Constraint.linear(a, b, b), 0, 0, 1, 0, 0);
  }

  Planted withFunction(Bowl bowl) {
    double[] normal = new double[n];
    add(5, gaussian(), normal);
    add(-0.2, normal, slope);
    return with(Constraint.atMost(tilted(bowl, normal, 1), 1), 0.2);
  }

  Planted withinBall() {
    double[] normal = new double[n];
    add(0.5, minimizer, normal);
    add(-1, normal, slope);
    return with(Constraint.within(Ball.l2(Math.sqrt(dot(minimizer, minimizer)))), normal);
  }

  private Planted with(Constraint constraint, double... y) {
    constraints.add(constraint);
    multipliers.add(y);
    return this;
  }

  /** Solves from the origin. Each function throws if it is called outside the domain. */
  ConstrainedResult solve(Bowl bowl) {
    return solve(bowl, Osga.builder(), MINIMUM);
  }

  ConstrainedResult solve(Bowl bowl, Osga.Builder options, double minimum) {
    Constrained.Builder builder = Constrained.builder(options.domain(domain));
    constraints.forEach(builder::subjectTo);
    return builder.build().minimize(tilted(bowl, slope, minimum), new double[n]);
  }

  private Objective tilted(Bowl bowl, double[] tilt, double height) {
    double[][] axes = new double[n + 2][];
    Arrays.setAll(axes, i -> gaussian());
    Region region = domain.region(n);
    return (x, gradient) -> {
      if (!region.contains(x)) {
        throw new AssertionError("called outside the domain, at " + Arrays.toString(x));
      }
      double[] d = x.clone();
      add(-1, minimizer, d);
      double value = height + dot(tilt, d);
      add(1, tilt, gradient);
      for (int i = 0; i < axes.length; i++) {
        double t = dot(axes[i], d) / 3;
        boolean kinked = bowl == Bowl.POINTED || (bowl == Bowl.CREASED && i == 0);
        boolean steep = bowl == Bowl.EXPONENTIAL;
        value += kinked ? Math.abs(t) : steep ? Math.expm1(t) - t : t * t / 2;
        add((kinked ? Math.signum(t) : steep ? Math.expm1(t) : t) / 3, axes[i], gradient);
      }
      return value;
    };
  }

  double[] gaussian() {
    double[] vector = new double[n];
    Arrays.setAll(vector, j -> random.nextGaussian());
    return vector;
  }

  private static void add(double factor, double[] x, double[] sum) {
    Arrays.setAll(sum, j -> sum[j] + factor * x[j]);
  }
}
