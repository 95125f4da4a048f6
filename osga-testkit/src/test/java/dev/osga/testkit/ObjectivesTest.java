package dev.osga.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Penalty;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import net.jqwik.api.Group;
import org.junit.jupiter.api.Test;

class ObjectivesTest {
  /** {@code |x|^2 + |x|_1}, whose constant of strong convexity is 2. */
  private static double sound(double[] x, double[] subgradient) {
    Arrays.setAll(subgradient, i -> 2 * x[i] + Math.signum(x[i]));
    return VectorMath.dot(x, x) + VectorMath.l1Norm(x);
  }

  @Group
  class Kinked extends ObjectiveContract {
    @Override
    protected Objective objective() {
      return ObjectivesTest::sound;
    }

    @Override
    protected double[] start() {
      return new double[3];
    }

    @Override
    protected double mu() {
      return 2;
    }
  }

  @Group
  class Penalized extends ObjectiveContract {
    @Override
    protected Objective objective() {
      return Penalty.elasticNet(1, 2).addTo(ObjectivesTest::sound);
    }

    @Override
    protected double[] start() {
      return new double[] {1e6, -2e6};
    }
  }

  @Group
  class InfiniteOnTheBoundary extends ObjectiveContract {
    @Override
    protected Objective objective() {
      return (x, gradient) -> {
        Arrays.setAll(gradient, i -> -1 / x[i]);
        return -Arrays.stream(x).map(Math::log).sum();
      };
    }

    @Override
    protected double[] start() {
      return new double[] {1, 1};
    }

    @Override
    protected Domain domain() {
      return Domains.ofProjection(x -> Arrays.setAll(x, i -> Math.max(0, x[i])));
    }
  }

  @Test
  void catchesOneEntryOfTheGradientWrongInItsThirdDigit() {
    Objective f =
        (x, gradient) -> {
          double value = sound(x, gradient);
          gradient[2] *= 1.001;
          return value;
        };
    assertThat(failureOf(f, 0, "cutsLieBelowTheObjective"))
        .startsWith("Broken law: ")
        .contains("g is its subgradient", "Example: x = ");
  }

  @Test
  void catchesAFunctionThatIsConvexOnlyNearTheStart() {
    Objective f =
        (x, gradient) -> {
          gradient[0] = 2 * x[0] / (1 + x[0] * x[0]);
          return Math.log1p(x[0] * x[0]);
        };
    assertThat(failureOf(f, 0, "cutsLieBelowTheObjective")).contains("f is convex");
  }

  @Test
  void catchesAnOverstatedMu() {
    assertThat(failureOf(ObjectivesTest::sound, 2.001, "claimedMuHolds")).contains("claimed mu");
  }

  @Test
  void catchesTheNaNOfANormAtZero() {
    Objective f =
        (x, gradient) -> {
          Arrays.setAll(gradient, i -> x[i] / Math.abs(x[i]));
          return VectorMath.l1Norm(x);
        };
    assertThat(failureOf(f, 0, "valuesAreNumbers")).contains("NaN", "x = [0.0, 0.0, 0.0]");
  }

  @Test
  void catchesACacheThatKeepsTheSolversArray() {
    Objective f =
        new Objective() {
          private double[] last;
          private double value;

          @Override
          public double evaluate(double[] x, double[] gradient) {
            value = Arrays.equals(x, last) ? value : sound(x, gradient);
            last = x;
            return value;
          }
        };
    assertThat(failureOf(f, 0, "evaluationIsRepeatable")).contains("not on earlier calls");
  }

  @Test
  void catchesAValueOnlyCallThatForgetsATerm() {
    Objective f =
        new Objective() {
          @Override
          public double evaluate(double[] x, double[] gradient) {
            return sound(x, gradient);
          }

          @Override
          public double value(double[] x, double[] scratch) {
            return VectorMath.dot(x, x);
          }
        };
    assertThat(failureOf(f, 0, "valueAgreesWithEvaluate")).contains("the same number");
  }

  @Test
  void catchesSortingThePointInPlace() {
    Objective f =
        (x, gradient) -> {
          Arrays.sort(x);
          return sound(x, gradient);
        };
    assertThat(failureOf(f, 0, "pointIsLeftUnchanged")).contains("evaluate changed");
  }

  @Test
  void anObjectiveThatIsNeverFiniteDoesNotPassUntested() {
    assertThat(failureOf((x, gradient) -> Double.POSITIVE_INFINITY, 0, "startHasAFiniteValue"))
        .contains("finite at the start");
  }

  private static String failureOf(Objective objective, double mu, String property) {
    Subject.given = objective;
    Subject.claimed = mu;
    return Properties.failureOf(Subject.class, property);
  }

  static class Subject extends ObjectiveContract {
    static Objective given;
    static double claimed;

    @Override
    protected Objective objective() {
      return given;
    }

    @Override
    protected double[] start() {
      return new double[3];
    }

    @Override
    protected double mu() {
      return claimed;
    }
  }
}
