package dev.osga.benchmarks.problem;

import dev.osga.Objective;
import java.util.Arrays;
import java.util.Locale;

/**
 * The function {@code weight * h(Ax + b)}, where the kind names h.
 *
 * @param k the number of entries in a tail
 */
@SuppressWarnings("ArrayRecordComponent")
public record Summand(Kind kind, double weight, int k, Rows a, double[] b) implements Objective {
  public enum Kind {
    SUM,
    SQUARES,
    L1,
    L2,
    /** The largest size of an entry. */
    MAX,
    /** The mean of the k largest entries. */
    TAIL,
    /** The largest fall from an entry to a later one. */
    DRAWDOWN
  }

  public static Summand read(Words words, int variables) {
    Kind kind = Kind.valueOf(words.word().toUpperCase(Locale.ROOT));
    double weight = words.number();
    int k = words.integer();
    Rows a = Rows.read(words, variables);
    return new Summand(kind, weight, k, a, words.numbers(a.count()));
  }

  /** Returns the value, and adds a subgradient to the one given. */
  @Override
  public double evaluate(double[] x, double[] subgradient) {
    double[] r = Points.of(b.length, i -> b[i] + a.dot(i, x));
    double[] slopes = slopesAt(r);
    double product = 0;
    for (int i = 0; i < r.length; i++) {
      if (slopes[i] != 0) {
        product += slopes[i] * r[i];
        a.add(i, weight * slopes[i], subgradient);
      }
    }
    // Euler's identity: each h is positively homogeneous, of degree 1 or 2.
    return weight * product / (kind == Kind.SQUARES ? 2 : 1);
  }

  /** Returns a subgradient of h. The first of tied entries is taken. */
  private double[] slopesAt(double[] r) {
    return switch (kind) {
      case SUM -> Points.filled(r.length, 1);
      case SQUARES -> scaled(2, r);
      case L1 -> Arrays.stream(r).map(Math::signum).toArray();
      case L2 -> {
        double length = Math.sqrt(Arrays.stream(r).map(entry -> entry * entry).sum());
        yield scaled(length == 0 ? 0 : 1 / length, r);
      }
      case MAX -> slopesOfMax(r);
      case TAIL -> slopesOfTail(r);
      case DRAWDOWN -> slopesOfDrawdown(r);
    };
  }

  private static double[] scaled(double factor, double[] r) {
    return Arrays.stream(r).map(entry -> factor * entry).toArray();
  }

  private static double[] slopesOfMax(double[] r) {
    int largest = Points.largest(Points.of(r.length, i -> Math.abs(r[i])));
    double[] slopes = new double[r.length];
    slopes[largest] = Math.signum(r[largest]);
    return slopes;
  }

  private double[] slopesOfTail(double[] r) {
    double[] sorted = r.clone();
    Arrays.sort(sorted);
    double threshold = sorted[r.length - k];
    long ties = Arrays.stream(sorted, r.length - k, r.length).filter(e -> e == threshold).count();
    double[] slopes = new double[r.length];
    for (int i = 0; i < r.length; i++) {
      if (r[i] > threshold || (r[i] == threshold && ties-- > 0)) {
        slopes[i] = 1.0 / k;
      }
    }
    return slopes;
  }

  private static double[] slopesOfDrawdown(double[] r) {
    int[] highestUpTo = new int[r.length];
    int trough = 0;
    for (int i = 1; i < r.length; i++) {
      highestUpTo[i] = r[i] > r[highestUpTo[i - 1]] ? i : highestUpTo[i - 1];
      trough = r[highestUpTo[i]] - r[i] > r[highestUpTo[trough]] - r[trough] ? i : trough;
    }
    double[] slopes = new double[r.length];
    slopes[highestUpTo[trough]]++;
    slopes[trough]--;
    return slopes;
  }
}
