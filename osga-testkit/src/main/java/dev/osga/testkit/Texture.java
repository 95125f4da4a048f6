package dev.osga.testkit;

import java.util.Random;
import java.util.function.IntUnaryOperator;

/**
 * What real data look like, and random numbers in a large dimension never do. Each gives entries
 * for a {@link Trial}, in hundredths.
 */
enum Texture {
  CONSTANT {
    @Override
    IntUnaryOperator draw(int dimension, Random random) {
      int level = ONE * (1 + random.nextInt(FEW));
      return i -> level;
    }
  },
  TWO_LEVELS {
    @Override
    IntUnaryOperator draw(int dimension, Random random) {
      int step = random.nextInt(dimension);
      return i -> i < step ? ONE : -2 * ONE;
    }
  },
  TIED {
    @Override
    IntUnaryOperator draw(int dimension, Random random) {
      return i -> ONE * random.nextInt(-FEW, FEW + 1);
    }
  },
  /** As a square matrix, {@code u u' - v v'}. */
  LOW_RANK {
    @Override
    IntUnaryOperator draw(int dimension, Random random) {
      int side = (int) Math.ceil(Math.sqrt(dimension));
      int[] u = random.ints(side, -FEW, FEW + 1).toArray();
      int[] v = random.ints(side, 0, 2).toArray();
      return i -> ONE * (u[i / side] * u[i % side] - v[i / side] * v[i % side]);
    }
  },
  IRREGULAR {
    @Override
    IntUnaryOperator draw(int dimension, Random random) {
      return i -> random.nextInt(-Trial.LARGEST_ENTRY, Trial.LARGEST_ENTRY + 1);
    }
  };

  private static final int ONE = 100;

  /** The most whole levels on each side of 0 whose products stay within a trial's range. */
  private static final int FEW = 3;

  /** Returns the entries of one vector, to be asked for once each. */
  abstract IntUnaryOperator draw(int dimension, Random random);
}
