package dev.osga.constraints;

import static dev.osga.constraints.Functions.NONE;
import static dev.osga.constraints.Functions.blackBox;
import static dev.osga.constraints.Functions.linear;
import static dev.osga.constraints.Functions.solver;
import static dev.osga.constraints.Functions.squaredDistance;
import static dev.osga.constraints.Functions.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.prox.box.Box;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Problems on which a bound is false unless it allows for what it should. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class BoundsTest {
  enum Form {
    SMOOTH,
    KINKED,
    PENALIZED
  }

  /** The least x with x - a y >= b and y >= 1e6 is a small difference of rounded terms. */
  @Property(seed = "1")
  void theRoundingOfARow(@ForAll long seed, @ForAll Form form) {
    Random random = new Random(seed);
    double a = 1 + random.nextDouble();
    double y = 1e6 * (1 + random.nextDouble());
    double b = 1 - a * y;
    Objective f =
        switch (form) {
          case SMOOTH -> linear(1, 0);
          case KINKED -> blackBox(Penalty.l1(1).onFirst(1).addTo(linear(0, 0)));
          case PENALIZED -> Penalty.l1(1).onFirst(1).addTo(linear(0, 0));
        };
    ConstrainedResult result =
        solver(
                Osga.builder().domain(Box.of(vector(-9, y), vector(9, y + 1))).maxEvaluations(500),
                Constraint.linear(vector(1, -a), b, NONE))
            .minimize(f, vector(8, y + 0.5));
    BigDecimal minimum = new BigDecimal(a).multiply(new BigDecimal(y)).add(new BigDecimal(b));
    assertThat(result.lowerBound()).isGreaterThan(1 - 1e-5);
    assertThat(new BigDecimal(result.lowerBound())).isLessThanOrEqualTo(minimum);
  }

  /**
   * Two long rows pull opposite ways on fixed variables, so no slope shows the terms that cancel. A
   * penalty in so many variables goes to the method of multipliers.
   */
  @Property(seed = "4", tries = 30)
  void theRoundingOfARound(@ForAll long seed) {
    int n = 600;
    Random random = new Random(seed);
    double[] lower = random.doubles(n, 1, 2).toArray();
    double[] upper = lower.clone();
    double[][] rows = new double[2][];
    rows[0] = random.doubles(n, 1, 2).toArray();
    rows[1] = Arrays.stream(rows[0]).map(entry -> -3 * entry).toArray();
    double[] limits = new double[2];
    double[] costs = new double[n];
    BigDecimal minimum = BigDecimal.ZERO;
    for (int k = 0; k < 2; k++) {
      BigDecimal fixed = BigDecimal.ZERO;
      for (int j = 0; j < n - 2; j++) {
        fixed = fixed.add(new BigDecimal(rows[k][j]).multiply(new BigDecimal(lower[j])));
      }
      limits[k] = fixed.doubleValue() + 1;
      int slack = n - 2 + k;
      rows[k][slack] = 1;
      rows[1 - k][slack] = 0;
      lower[slack] = 0;
      upper[slack] = 9;
      costs[slack] = k == 0 ? 3 : 1;
      BigDecimal needed = new BigDecimal(limits[k]).subtract(fixed);
      minimum = minimum.add(needed.multiply(new BigDecimal(costs[slack])));
    }
    ConstrainedResult result =
        solver(
                Osga.builder().domain(Box.of(lower, upper)).tolerance(1e-10).maxEvaluations(2000),
                Constraint.linear(rows, limits, vector(NONE, NONE)))
            .minimize(Penalty.l1(1).weighted(costs).addTo(linear(new double[n])), upper);
    assertThat(result.lowerBound()).isGreaterThan(4 - 1e-5);
    assertThat(new BigDecimal(result.lowerBound())).isLessThanOrEqualTo(minimum);
  }

  /** The rounds of the method of multipliers start ever elsewhere, but the ball stays put. */
  @Property(seed = "2")
  void aRadiusIsAboutTheStart(@ForAll long seed) {
    Random random = new Random(seed);
    double away = Math.pow(10, -5 * random.nextDouble());
    double angle = 2 * Math.PI * random.nextDouble();
    // The minimum is 18 + 2, at (1, 1).
    ConstrainedResult result =
        solver(
                Osga.builder().tolerance(1e-4).radius(1.001 * away),
                Constraint.linear(vector(1, 1), -NONE, 2))
            .minimize(
                Penalty.l1(1).addTo(squaredDistance(4, 4)),
                vector(1 + away * Math.cos(angle), 1 + away * Math.sin(angle)));
    assertThat(result.status().isSolved()).as(result.summary()).isTrue();
    assertThat(result.value()).isBetween(20 - 2e-3, 20 + 2e-3);
    assertThat(result.lowerBound()).isBetween(19.0, 20.0);
  }

  @Property(seed = "3")
  void aBoundNearbyCoversTheMinimizer(
      @ForAll long seed, @ForAll Planted.Where where, @ForAll Planted.Bowl bowl) {
    Planted problem = new Planted(seed, 8, where).withRows(2).withFunction(bowl);
    long calls = 1L + new Random(seed).nextInt(100);
    ConstrainedResult result =
        problem.solve(bowl, Osga.builder().maxEvaluations(calls), Planted.MINIMUM);
    double squares = squaredDistance(problem.minimizer).evaluate(result.point(), new double[8]);
    assertThat(result.lowerBoundWithin(Math.sqrt(squares))).isLessThanOrEqualTo(Planted.MINIMUM);
  }
}
