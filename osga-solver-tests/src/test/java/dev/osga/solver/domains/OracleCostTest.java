package dev.osga.solver.domains;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.osga.Domains;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle runs several times in each iteration, so it must be lean. */
class OracleCostTest {
  private static final int DIMENSION = 20_000;
  private static final int SOLVES = 20;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unbounded",
        "box:lower=0,upper=1",
        "simplex",
        "simplex:prox=entropy",
        "simplex:upper=0.01",
        "ball",
        "l1-ball",
        "hyperplane:normal=1",
        "half-space:normal=1"
      })
  void allocatesNoVector(String text) {
    Region region = Domains.parse(text).region(DIMENSION);
    double[] center = new double[DIMENSION];
    region.project(center);
    ProxFunction prox = region.prox(center, 0.5);
    double[] h = new Random(1).doubles(DIMENSION, -1, 1).toArray();
    double[] u = new double[DIMENSION];
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int solve = 0; solve <= SOLVES; solve++) {
      prox.solve(-0.1 * solve, h, u);
      region.linearMinimum(h, center);
      region.contains(u);
      before = solve == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(DIMENSION);
  }

  @Test
  void aNearbySubproblemTakesAFewProjections() {
    int[] projections = {0};
    Region box =
        Domains.ofProjection(
                x -> {
                  projections[0]++;
                  Arrays.setAll(x, i -> Math.min(Math.max(x[i], -1), 1));
                })
            .region(DIMENSION);
    ProxFunction prox = box.prox(new double[DIMENSION], DIMENSION / 4.0);
    Random random = new Random(1);
    double[] h = random.doubles(DIMENSION, -1, 1).toArray();
    for (int solve = 0; solve < SOLVES; solve++) {
      Arrays.setAll(h, i -> 0.9 * h[i] + 0.1 * random.nextGaussian());
      assertThat(prox.solve(0.05 * DIMENSION, h, new double[DIMENSION])).isPositive();
    }
    assertThat(projections[0]).isLessThanOrEqualTo(5 * SOLVES);
  }
}
