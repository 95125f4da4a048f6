package dev.osga.testkit;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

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
  /** The least size of an entry that is not 0. */
  static final double LEAST_ENTRY = 0.01;

  private static final int VECTORS = 4;
  static final int LARGEST_ENTRY = 999;

  /** More random entries than this would only slow shrinking down. */
  private static final int MOST_COORDINATES = 101;

  /** The parts are drawn independently, so that each can shrink while the others stay. */
  static Arbitrary<Trial> inDimensions(List<Integer> dimensions) {
    int most = VECTORS * Math.min(Collections.max(dimensions), MOST_COORDINATES);
    Arbitrary<Integer> number =
        Arbitraries.integers()
            .between(-LARGEST_ENTRY, LARGEST_ENTRY)
            .withDistribution(RandomDistribution.uniform());
    Arbitrary<Integer> power = Arbitraries.of(0, 1, -1, 2, -2, 3, -3);
    return Combinators.combine(
            Arbitraries.of(dimensions),
            number
                .list()
                .ofMinSize(1)
                .ofMaxSize(most + most / 2)
                .withSizeDistribution(RandomDistribution.uniform()),
            Arbitraries.integers().between(0, 5).withDistribution(RandomDistribution.uniform()),
            number,
            power,
            power,
            power)
        .as(
            (n, numbers, grain, level, length, slope, q0) ->
                new Trial(
                    n,
                    numbers.stream()
                        .limit((long) VECTORS * n)
                        .map(entry -> coarsen(entry, grain))
                        .toList(),
                    coarsen(level, grain),
                    length,
                    slope,
                    q0));
  }

  /** At grain 0 numbers are 0 or 1, at grain 1 they are whole, and beyond that every fourth is. */
  private static int coarsen(int number, int grain) {
    if (grain == 0) {
      return 100 * (number & 1);
    }
    return grain == 1 || number % 4 == 0 ? number / 250 * 100 : number;
  }

  static Trial zero(int dimension) {
    return new Trial(dimension, Collections.nCopies(VECTORS, 0), 0, 0, 0, 0);
  }

  /** Returns a trial with few ties or zeros, the same for the same seed. */
  static Trial generic(int dimension, long seed) {
    return of(Texture.IRREGULAR, dimension, seed);
  }

  static Trial of(Texture texture, int dimension, long seed) {
    Random random = new Random(seed);
    List<IntUnaryOperator> vectors =
        Stream.generate(() -> texture.draw(dimension, random)).limit(VECTORS).toList();
    List<Integer> entries =
        IntStream.range(0, VECTORS * dimension)
            .mapToObj(k -> vectors.get(k % VECTORS).applyAsInt(k / VECTORS))
            .toList();
    return new Trial(dimension, entries, 0, 0, 0, 0);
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
