package dev.osga.benchmarks.race;

import static java.util.Comparator.comparingDouble;

import dev.osga.benchmarks.problem.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /** Measures rivals in turns, so that a busy spell of the machine falls on all of them. */
  public static <T> List<Spread> inTurns(int turns, List<T> rivals, ToDoubleFunction<T> measure) {
    List<double[]> rounds =
        Stream.generate(() -> rivals.stream().mapToDouble(measure).toArray()).limit(turns).toList();
    return IntStream.range(0, rivals.size()).mapToObj(k -> of(rounds, round -> round[k])).toList();
  }

  public static Spread ofTimes(int runs, Runnable work) {
    return of(Points.of(runs, run -> Clock.time(work)));
  }

  /** Returns the item with the median measure, or the lower of two. */
  static <T> T middle(List<T> items, ToDoubleFunction<T> measure) {
    return items.stream().sorted(comparingDouble(measure)).toList().get((items.size() - 1) / 2);
  }
}
