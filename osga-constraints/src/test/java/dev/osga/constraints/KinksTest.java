package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.blackBox;
import static dev.osga.constraints.Functions.l1Distance;
import static dev.osga.constraints.Functions.linear;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static dev.osga.internal.Vectors.filled;
import static dev.osga.spi.VectorMath.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Status;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Multipliers and cut weights where the objective or a constraint has no gradient. */
@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class KinksTest {
  /** The largest of w_j x_j with a fixed sum: all are equal, and the weights go as 1 / w_j. */
  @Property(seed = "1")
  void aVertexOfTheObjective(@ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int n) {
    double[] weights = new Random(seed).doubles(n, 1, 3).toArray();
    double level = 1 / Arrays.stream(weights).map(w -> 1 / w).sum();
    List<double[]> slopes = new ArrayList<>();
    Objective largest =
        (x, g) -> {
          int top = 0;
          for (int j = 0; j < n; j++) {
            top = weights[j] * x[j] > weights[top] * x[top] ? j : top;
          }
          g[top] = weights[top];
          slopes.add(g.clone());
          return weights[top] * x[top];
        };
    Constraint sum = Constraint.linear(filled(n, 1), 1, NONE);
    ConstrainedResult result =
        solver(Osga.builder().domain(Box.of(-1, 1)), sum).minimize(largest, new double[n]);
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(level, within(1e-6 * level));
    assertThat(result.evaluations()).isLessThan(4L * n + 40);
    assertThat(result.multipliers(sum)[0]).isCloseTo(-level, within(1e-5));
    assertThat(result.average(call -> slopes.get((int) call - 1)))
        .containsExactly(filled(n, level), within(1e-5));
  }

  /** Projection on an l1 ball is soft thresholding, by half the multiplier. */
  @Property(seed = "2")
  void aFaceOfAKinkedCap(@ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int n) {
    double[] center = new Random(seed).doubles(n, -1, 1).toArray();
    center[0] = 2;
    double radius = Arrays.stream(center).map(c -> Math.max(0, Math.abs(c) - 0.5)).sum();
    double minimum = Arrays.stream(center).map(c -> Math.min(c * c, 0.25)).sum();
    Constraint cap = Constraint.atMost(l1Distance(new double[n]), radius);
    ConstrainedResult result = solver(cap).minimize(squaredDistance(center), new double[n]);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(minimum, within(1e-6 * minimum));
    assertThat(result.multipliers(cap)[0]).isCloseTo(1, within(1e-3));
    assertThat(result.evaluations()).isLessThan(150);
  }

  /** Over the cone |u| <= t, a slope inside the dual cone ends at the apex, with its t-part. */
  @Property(seed = "3")
  void theApexOfACone(@ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int n) {
    Random random = new Random(seed);
    double[] apex = random.doubles(n, -1, 1).toArray();
    double[] slope = random.doubles(n, -0.25, 0.25).toArray();
    slope[0] = 1 + random.nextDouble();
    Objective cone =
        (x, g) -> {
          Arrays.setAll(g, j -> j == 0 ? 0 : x[j] - apex[j]);
          double length = Math.sqrt(dot(g, g));
          Arrays.setAll(g, j -> j == 0 ? -1 : length > 0 ? g[j] / length : 0);
          return length - (x[0] - apex[0]);
        };
    Constraint inside = Constraint.atMost(cone, 0);
    Objective cost = (x, g) -> 10 + linear(slope).evaluate(x, g);
    ConstrainedResult result = solver(inside).minimize(cost, new double[n]);
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isCloseTo(10 + dot(slope, apex), within(1e-5));
    assertThat(result.multipliers(inside)[0]).isCloseTo(slope[0], within(1e-3));
  }

  @Test
  void aKinkedObjectiveUnderAKinkedCapIsProved() {
    Constraint turnover = Constraint.atMost(l1Distance(0.25, 0.25, 0.25, 0.25), 0.4);
    ConstrainedResult result =
        solver(Osga.builder().domain(Simplex.of(1)), turnover)
            .minimize(l1Distance(1, 0, 0, 0), vector(0, 0, 0, 1));
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.lowerBound()).isBetween(1.1 - 2e-6, 1.1);
    assertThat(result.multipliers(turnover)[0]).isCloseTo(1, within(1e-5));
  }

  @Property(seed = "4")
  void aPenaltyCostsAboutAsMuchAsABlackBoxAtWorst(@ForAll long seed, @ForAll boolean grouped) {
    Random random = new Random(seed);
    double weight = Math.pow(10, -3 * random.nextDouble());
    Objective penalized =
        (grouped ? Penalty.groupL2(weight, 10, 5, 5) : Penalty.l1(weight))
            .addTo(squaredDistance(random.doubles(20, -1, 1).toArray()));
    Constrained solver = solver(Constraint.linear(random.doubles(20).toArray(), 3, 3));
    ConstrainedResult declared = solver.minimize(penalized, new double[20]);
    ConstrainedResult hidden = solver.minimize(blackBox(penalized), new double[20]);
    assertThat(declared.status().isSolved()).as(declared.summary()).isTrue();
    assertThat(declared.value()).isCloseTo(hidden.value(), within(2e-6 * hidden.value()));
    assertThat(declared.evaluations()).isLessThanOrEqualTo(2 * hidden.evaluations() + 20);
  }
}
