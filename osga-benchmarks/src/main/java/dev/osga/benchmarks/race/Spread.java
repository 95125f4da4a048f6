package dev.osga.benchmarks.race;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The median and the range of repeated measurements. */
public record Spread(double median, double least, double most) {
  public static Spread of(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int n = sorted.length;
    return new Spread((sorted[(n - 1) / 2] + sorted[n / 2]) / 2, sorted[0], sorted[n - 1]);
  }

  public static <T> Spread of(List<T> items, ToDoubleFunction<T> measure) {
    return of(items.stream().mapToDouble(measure).toArray());
  }
}
