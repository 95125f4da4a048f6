package dev.osga.internal.geometry;

import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The weight of each call of the objective in a blend of cuts. Instances are immutable. A sum only
 * points to its terms until it has grown large, so blending takes constant time on average.
 */
public final class CallWeights {
  public static final CallWeights NONE = new CallWeights(new long[0], new double[0]);

  /** Several times the cuts that a bundle holds. Beyond it the lightest calls are dropped. */
  public static final int MOST_CALLS = 10_000;

  /** A share of the whole that no average could show. */
  private static final double NEGLIGIBLE = 1e-15;

  private final long[] calls;

  /** The weight of each call or, in a sum, of each term. */
  private final double[] weights;

  private final List<CallWeights> terms;

  /** The calls and sums that this holds on to, counted with repeats. */
  private final int load;

  private record Scaled(double factor, CallWeights term) {}

  private CallWeights(long[] calls, double[] weights) {
    this.calls = calls;
    this.weights = weights;
    terms = List.of();
    load = calls.length;
  }

  private CallWeights(double weight, CallWeights first, double otherWeight, CallWeights second) {
    calls = NONE.calls;
    weights = new double[] {weight, otherWeight};
    terms = List.of(first, second);
    load = first.load + second.load + 1;
  }

  /** Returns the weights of one call's own cut. */
  public static CallWeights of(long call) {
    return new CallWeights(new long[] {call}, new double[] {1});
  }

  /** Returns the weights of a run whose calls came after so many others. */
  public static CallWeights of(Map<Long, Double> weights, long callsBefore) {
    return new CallWeights(
        weights.keySet().stream().mapToLong(call -> callsBefore + call).toArray(),
        weights.values().stream().mapToDouble(weight -> weight).toArray());
  }

  /** Returns {@code weight * this + otherWeight * other}. */
  public CallWeights plus(double weight, double otherWeight, CallWeights other) {
    CallWeights sum = new CallWeights(weight, this, otherWeight, other);
    // Three times the limit leaves room for two full terms, and for many blends between sums.
    return sum.load > 3 * MOST_CALLS ? sum.summed() : sum;
  }

  /** Returns the weights by call, scaled to add up to 1. */
  public ImmutableSortedMap<Long, Double> toMap() {
    CallWeights summed = summed();
    double total = Arrays.stream(summed.weights).sum();
    ImmutableSortedMap.Builder<Long, Double> map = ImmutableSortedMap.naturalOrder();
    for (int k = 0; k < summed.calls.length; k++) {
      map.put(summed.calls[k], summed.weights[k] / total);
    }
    return map.buildOrThrow();
  }

  private CallWeights summed() {
    Map<Long, Double> byCall = new HashMap<>();
    Deque<Scaled> open = new ArrayDeque<>(List.of(new Scaled(1, this)));
    double total = 0;
    while (!open.isEmpty()) {
      Scaled next = open.pop();
      CallWeights term = next.term;
      for (int k = 0; k < term.weights.length; k++) {
        double weight = next.factor * term.weights[k];
        if (weight > 0 && term.terms.isEmpty()) {
          byCall.merge(term.calls[k], weight, Double::sum);
          total += weight;
        } else if (weight > 0) {
          open.push(new Scaled(weight, term.terms.get(k)));
        }
      }
    }
    double least = NEGLIGIBLE * total;
    List<Map.Entry<Long, Double>> kept =
        byCall.entrySet().stream()
            .filter(entry -> entry.getValue() > least)
            .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
            .limit(MOST_CALLS)
            .toList();
    return new CallWeights(
        kept.stream().mapToLong(Map.Entry::getKey).toArray(),
        kept.stream().mapToDouble(Map.Entry::getValue).toArray());
  }
}
