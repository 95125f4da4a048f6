package dev.osga.constraints.internal.problem;

import dev.osga.Objective;
import dev.osga.constraints.internal.linalg.Vectors;
import java.util.Arrays;

/** A function of the user's, whose answers are vetted. Without a usable cut it gives +Infinity. */
public final class Callback {
  /** The function broke its contract. The run turns this into an exception for the user. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String reason;
    public final double[] point;

    private Failure(String reason, double[] point) {
      super(reason);
      this.reason = reason;
      this.point = point;
    }
  }

  private static final int CALLS_WATCHED_FOR_WRITES = 2;

  private final String name;
  private final Objective function;
  private long calls;

  public Callback(String name, Objective function) {
    this.name = name;
    this.function = function;
  }

  public double evaluate(double[] x, double[] gradient) {
    double[] given = ++calls <= CALLS_WATCHED_FOR_WRITES ? x.clone() : x;
    double value;
    try {
      value = function.evaluate(given, gradient);
    } catch (ArrayIndexOutOfBoundsException e) {
      if (calls > 1) {
        throw e;
      }
      throw new IllegalArgumentException(
          "%s indexed past an array's end at the start, whose length is %s; give a start with one entry per variable"
              .formatted(name, x.length),
          e);
    }
    if (!Arrays.equals(given, x)) {
      throw failure(x, "changed the point it was given; work on a copy");
    }
    if (Double.isNaN(value)) {
      throw failure(
          x, "returned NaN; return +Infinity where it is undefined, or narrow the domain");
    }
    double steepest = Vectors.maxNorm(gradient);
    if (Double.isFinite(value) && Double.isNaN(steepest)) {
      throw failure(x, "wrote NaN to its subgradient; at a kink, avoid 0 / 0");
    }
    return Double.isFinite(value) && Double.isInfinite(steepest) ? Double.POSITIVE_INFINITY : value;
  }

  private Failure failure(double[] x, String what) {
    return new Failure(name + " " + what, x);
  }
}
