package dev.osga.testkit;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import net.jqwik.api.Group;

/** The contract accepts sound domains, with projections as plain as a textbook's. */
class SoundDomainsTest {
  private static final Domain DISC =
      Domains.ofProjection(
          x -> {
            double norm = Math.max(1, VectorMath.norm(x, 0, x.length));
            Arrays.setAll(x, i -> x[i] / norm);
          });

  private static final Domain SUM_OF_ONE =
      Domains.ofProjection(
          x -> {
            double excess = (Arrays.stream(x).sum() - 1) / x.length;
            Arrays.setAll(x, i -> x[i] - excess);
          });

  private static void projectBySorting(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double threshold = Double.NEGATIVE_INFINITY;
    for (int k = 1; k <= x.length; k++) {
      sum += sorted[x.length - k];
      threshold = Math.max(threshold, (sum - 1) / k);
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(0, x[i] - threshold);
    }
  }

  /** Pools adjacent violators. */
  private static void projectOnRisingSequences(double[] x) {
    for (int end = 1; end < x.length; end++) {
      int start = end;
      double sum = x[end];
      while (start > 0 && x[start - 1] > sum / (end - start + 1)) {
        sum += x[--start];
      }
      Arrays.fill(x, start, end + 1, sum / (end - start + 1));
    }
  }

  @Group
  class CubeWithoutAFlaw extends DomainContract {
    @Override
    protected Domain domain() {
      return FlawedCube.with(Flaw.NONE);
    }
  }

  @Group
  class Free extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.free();
    }
  }

  @Group
  class Disc extends DomainContract {
    @Override
    protected Domain domain() {
      return DISC;
    }
  }

  @Group
  class Hyperplane extends DomainContract {
    @Override
    protected Domain domain() {
      return SUM_OF_ONE;
    }
  }

  @Group
  class SortedSimplex extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.ofProjection(SoundDomainsTest::projectBySorting);
    }
  }

  @Group
  class RisingSequences extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.ofProjection(SoundDomainsTest::projectOnRisingSequences);
    }

    /** This projection takes quadratic time. */
    @Override
    protected int largestDimension() {
      return 1000;
    }
  }

  @Group
  class ProductOfThree extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.withFree(Domains.product(DISC, 2, FlawedCube.with(Flaw.NONE)), 1);
    }
  }

  @Group
  class ProductOfBoxes extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.withFree(FlawedCube.with(Flaw.NONE), 2);
    }
  }

  @Group
  class ShiftedDisc extends DomainContract {
    @Override
    protected Domain domain() {
      return Domains.shifted(DISC, new double[] {0.1, -70.3, 0, 1e-3, 2.7, 33.3});
    }
  }
}
