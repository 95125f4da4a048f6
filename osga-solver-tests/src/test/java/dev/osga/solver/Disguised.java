package dev.osga.solver;

import static dev.osga.solver.Numbers.dot;
import static dev.osga.solver.Numbers.gaussian;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.times;
import static dev.osga.solver.Numbers.vector;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.constraints.Constrained;
import dev.osga.constraints.Constraint;
import dev.osga.prox.box.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A planted problem with the minimum 1, dressed up so that a point above it looks like the end. */
final class Disguised {
  enum Disguise {
    /** Down to 1e-15, and for a kinked function beside a kink. */
    TINY_START,
    /** Up to 1e7 long, in any direction. */
    LONG_VALLEY,
    /** One direction is stiffer by up to 1e16. */
    STIFF,
    /** One variable costs up to 1e30, and belongs at 0. */
    HUGE_COST
  }

  enum Rows {
    NONE,
    IDLE,
    ACTIVE
  }

  static final double MINIMUM = 1;

  private static final double NONE = Double.POSITIVE_INFINITY;

  final double[] minimizer;
  final List<Constraint> constraints = new ArrayList<>();
  private final String name;
  private final Objective objective;
  private final double[] start;
  private Domain domain = Domains.free();

  Disguised(long seed, Disguise disguise, boolean kinked, Rows rows) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(2, 13);
    Shape shape =
        kinked
            ? oneOf(random, Shape.nonsmooth())
            : oneOf(random, Shape.QUADRATIC, Shape.QUADRATIC, Shape.LOGISTIC, Shape.HUBER);
    double[] drawn = gaussian(n, random);
    double[] along = times(1 / norm(drawn), drawn);
    double[][] a = new double[2 * n][];
    Arrays.setAll(a, row -> gaussian(n, random));
    minimizer = gaussian(n, random);
    double[] first = gaussian(n, random);
    double size = 0;
    Objective extra = (x, g) -> 0;
    switch (disguise) {
      case TINY_START -> {
        size = magnitude(-15, -3, random);
        first = times(size, first);
        double[] away = times(-Math.signum(dot(along, minimizer)), along);
        extra = kinked ? (x, g) -> hinge(3, away, x, g) : extra;
      }
      case LONG_VALLEY -> {
        size = magnitude(2, 7, random);
        for (double[] row : a) {
          add(-(1 - 1 / size) * dot(row, along), along, row);
        }
        add(size, along, minimizer);
        first = random.nextBoolean() ? first : new double[n];
      }
      case STIFF -> {
        size = magnitude(6, 16, random);
        extra = stiff(size, along, kinked && random.nextBoolean());
      }
      case HUGE_COST -> {
        double cost = magnitude(6, 30, random);
        size = cost;
        minimizer[0] = 0;
        first[0] = random.nextInt(2);
        domain = Box.of(vector(n, i -> i == 0 ? 0 : -NONE), vector(n, i -> NONE));
        extra = (x, g) -> (g[0] = cost) * x[0];
      }
    }
    start = first;
    objective = sum(shape.draw(a.length, random), a, extra, plantRows(rows, along, random));
    name =
        "seed %d: %s of %.1e on %s, n %d, rows %s".formatted(seed, disguise, size, shape, n, rows);
  }

  private static double hinge(double weight, double[] normal, double[] x, double[] g) {
    double excess = Math.max(0, dot(normal, x));
    add(excess > 0 ? weight : 0, normal, g);
    return weight * excess;
  }

  private Objective stiff(double stiffness, double[] along, boolean kinked) {
    return (x, g) -> {
      double t = dot(along, vector(x.length, i -> x[i] - minimizer[i]));
      add(kinked ? Math.sqrt(stiffness) * Math.signum(t) : stiffness * t, along, g);
      return kinked ? Math.sqrt(stiffness) * Math.abs(t) : stiffness * t * t / 2;
    };
  }

  /** Returns the slope that the active rows balance. They run along the valley, if there is one. */
  private double[] plantRows(Rows rows, double[] along, SplittableRandom random) {
    int n = along.length;
    double[] tilt = new double[n];
    if (rows == Rows.IDLE) {
      constraints.add(Constraint.linear(gaussian(n, random), -1e12, 1e12));
    }
    for (int k = 0; rows == Rows.ACTIVE && k < 1 + n / 4; k++) {
      double[] row = gaussian(n, random);
      add(-dot(row, along), along, row);
      double limit = dot(row, minimizer);
      constraints.add(Constraint.linear(row, random.nextBoolean() ? limit : -NONE, limit));
      add(-random.nextDouble(0.1, 1), row, tilt);
    }
    return tilt;
  }

  private Objective sum(Objective bowl, double[][] a, Objective extra, double[] tilt) {
    return (x, g) -> {
      double[] d = vector(x.length, i -> x[i] - minimizer[i]);
      double[] slope = new double[a.length];
      double value =
          extra.evaluate(x, g) + bowl.evaluate(vector(a.length, row -> dot(a[row], d)), slope);
      for (int row = 0; row < a.length; row++) {
        add(slope[row], a[row], g);
      }
      add(1, tilt, g);
      value += MINIMUM + dot(tilt, d);
      return Double.isFinite(value + norm(g)) ? value : NONE;
    };
  }

  private static void add(double factor, double[] x, double[] sum) {
    Arrays.setAll(sum, i -> sum[i] + factor * x[i]);
  }

  Result solve() {
    Osga.Builder options = Osga.builder().domain(domain).maxEvaluations(5000);
    if (constraints.isEmpty()) {
      return options.build().minimize(objective, start);
    }
    Constrained.Builder builder = Constrained.builder(options);
    constraints.forEach(builder::subjectTo);
    return builder.build().minimize(objective, start);
  }

  @Override
  public String toString() {
    return name;
  }
}
