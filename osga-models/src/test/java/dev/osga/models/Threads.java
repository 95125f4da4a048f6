package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;

/** The check that a fit has the same bits on one thread as on all. */
final class Threads {
  private Threads() {}

  static void assertSameOnOne(LinearModel model, Matrix x, double[] y) {
    double[] shared = model.fit(x, y).result().point();
    System.setProperty("osga.threads", "1");
    try {
      assertThat(Matrix.kernels()).endsWith(" 1 thread");
      assertThat(model.fit(x, y).result().point()).containsExactly(shared);
    } finally {
      System.clearProperty("osga.threads");
    }
  }
}
