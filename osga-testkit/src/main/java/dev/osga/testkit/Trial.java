package dev.osga.testkit;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * The random part of an example, free of units. It is made of whole numbers, so that ties and zeros
 * are common and shrinking ends at something a person can read.
 *
 * @param entries four vectors, interleaved and repeated as far as needed, in hundredths
 * @param level gamma, in hundredths
 * @param lengthPower the power of ten of distances
 * @param slopePower the power of ten of slopes
 * @param q0Power the power of ten of Q0, relative to squared distances
 */
record Trial(
    int dimension, List<Integer> entries, int level, int lengthPower, int slopePower, int q0Power) {
  private static final int VECTORS = 4;

  /** More random entries than this would only slow shrinking down. */
  private static final int MOST_COORDINATES = 101;

  static Arbitrary<Trial> inDimensions(List<Integer> dimensions) {
    Arbitrary<Integer> whole = Arbitraries.of(0, 100, -100, 200, -200, 300, -300);
    Arbitrary<Integer> hundredths =
        Arbitraries.frequencyOf(
            Tuple.of(1, whole),
            Tuple.of(
                3,
                Arbitraries.integers()
                    .between(-999, 999)
                    .withDistribution(RandomDistribution.uniform())));
    Arbitrary<Integer> degenerate = Arbitraries.of(0, 100);
    return Arbitraries.of(dimensions)
        .flatMap(
            n ->
                Arbitraries.frequencyOf(
                    Tuple.of(1, of(n, degenerate)),
                    Tuple.of(1, of(n, whole)),
                    Tuple.of(4, of(n, hundredths))));
  }

  private static Arbitrary<Trial> of(int dimension, Arbitrary<Integer> numbers) {
    Arbitrary<Integer> power = Arbitraries.of(0, 1, -1, 2, -2, 3, -3);
    return Combinators.combine(
            numbers.list().ofSize(VECTORS * Math.min(dimension, MOST_COORDINATES)),
            numbers,
            power,
            power,
            power)
        .as(
            (entries, level, length, slope, q0) ->
                new Trial(dimension, entries, level, length, slope, q0));
  }

  static Trial zero(int dimension) {
    return new Trial(dimension, Collections.nCopies(VECTORS, 0), 0, 0, 0, 0);
  }

  /** Returns one of the four vectors, with entries between -10 and 10. */
  double[] vector(int which) {
    double[] vector = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      vector[i] = entries.get((VECTORS * i + which) % entries.size()) / 100.0;
    }
    return vector;
  }

  Trial withPowers(int length, int slope, int q0) {
    return new Trial(dimension, entries, level, length, slope, q0);
  }
}
