package dev.osga.internal.problem;

import dev.osga.Objective;
import dev.osga.ObjectiveException;
import dev.osga.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Vets the calls of one of the user's functions: the objective, or that of a constraint. */
public final class Callback {
  /** A function that writes to its point does so at once, and hashing it costs a pass. */
  private static final int CALLS_WATCHED_FOR_WRITES = 2;

  private final String name;
  private final double[] start;
  private long calls;

  public Callback(String name, double[] start) {
    this.name = name;
    this.start = start;
  }

  public long calls() {
    return calls;
  }

  /** Clears the output and calls the function. */
  public double call(Objective function, double[] x, double[] output) {
    boolean watched = ++calls <= CALLS_WATCHED_FOR_WRITES;
    int hash = watched ? Arrays.hashCode(x) : 0;
    Arrays.fill(output, 0);
    double value;
    try {
      value = function.evaluate(x, output);
    } catch (ArrayIndexOutOfBoundsException e) {
      if (calls > 1) {
        throw e;
      }
      throw new IllegalArgumentException(
          name
              + " indexed past an array's end at the start, whose length is "
              + x.length
              + "; give a start with one entry per variable",
          e);
    }
    if (watched && hash != Arrays.hashCode(x)) {
      throw new ObjectiveException(
          "at evaluation " + calls + " " + name + " changed the point it was given; work on a copy",
          x,
          start);
    }
    return value;
  }

  /** Returns what is wrong with an answer that holds NaN, and null for any other. */
  public @Nullable String fault(double value, double[] slope) {
    if (Double.isNaN(value)) {
      return name + " returned NaN; return +Infinity where it is undefined, or narrow the domain";
    }
    int index = Double.isFinite(value) ? Vectors.firstNonFinite(slope) : -1;
    return index >= 0 && Double.isNaN(slope[index])
        ? name + " wrote NaN to entry " + index + " of the subgradient; at a kink, avoid 0 / 0"
        : null;
  }
}
