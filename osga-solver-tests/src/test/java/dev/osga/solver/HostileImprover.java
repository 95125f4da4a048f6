package dev.osga.solver;

import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.oneOf;

import dev.osga.spi.Improver;
import dev.osga.spi.Search;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An improver that asks for wild points, scribbles on every array, blends cuts with senseless
 * weights, and ignores the end of its turn.
 */
record HostileImprover(long seed) implements Improver {
  @Override
  public Runnable start(Search search) {
    SplittableRandom random = new SplittableRandom(seed);
    return () -> {
      int attempts = random.nextInt(30) == 0 ? Search.EVALUATIONS_PER_ITERATION + 10 : 7;
      for (int attempt = 0; attempt < attempts; attempt++) {
        try {
          meddle(search, random);
        } catch (RuntimeException expected) {
          // Swallowing the end of the turn, or of the run, must gain it nothing.
        }
      }
    };
  }

  private static void meddle(Search search, SplittableRandom random) {
    double[] x = new double[search.dimension()];
    double[] g = new double[x.length];
    search.bestPoint(x);
    double jump = magnitude(-8, 8, random);
    Arrays.setAll(x, i -> x[i] + jump * random.nextGaussian());
    if (random.nextInt(10) == 0) {
      x[random.nextInt(x.length)] = oneOf(random, Double.NaN, Double.NEGATIVE_INFINITY);
    }
    Arrays.fill(g, Double.NaN);
    search.evaluate(x, g);
    Arrays.fill(x, 1e9);
    Arrays.fill(g, 0);
    boolean valid = random.nextInt(50) > 0;
    search.blendCut(
        valid
            ? oneOf(random, 0.0, 1e-9, random.nextDouble(), 1 - 1e-9, 1.0)
            : oneOf(random, 2.0, -1.0, Double.NaN));
  }
}
