package dev.osga.constraints.internal.problem;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Standing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point of the domain with all constraints evaluated there. */
public final class Position implements Standing {
  private final FeasibleSet set;
  private final double[] x;
  private final List<Linearization> linearizations;
  private final double violation;

  /** Found when first needed, since for a set that takes a projection. */
  private double @Nullable [][] excesses;

  Position(FeasibleSet set, double[] x, List<Linearization> linearizations, double violation) {
    this.set = set;
    this.x = x;
    this.linearizations = linearizations;
    this.violation = violation;
  }

  /** Returns the position of a finite sample of a constrained run. */
  public static Position of(Sample sample) {
    return (Position) sample.standing;
  }

  public double[] x() {
    return x;
  }

  public List<Linearization> linearizations() {
    return linearizations;
  }

  public boolean isFinite() {
    return Double.isFinite(violation);
  }

  @Override
  public double violation() {
    return violation;
  }

  @Override
  public boolean holds() {
    return violation <= set.tolerance();
  }

  /** Returns the values of a constraint less the nearest ones that are allowed. */
  public double[] excess(int condition) {
    if (excesses == null) {
      excesses = linearizations.stream().map(Linearization::excess).toArray(double[][]::new);
    }
    return excesses[condition];
  }

  @Override
  public double price() {
    double sum = 0;
    for (int b = 0; violation > 0 && b < linearizations.size(); b++) {
      sum += Vectors.absDot(set.multipliers()[b], excess(b));
    }
    return 2 * sum;
  }

  @Override
  public double priceOfNoise(Geometry geometry) {
    double sum = 0;
    for (int b = 0; b < linearizations.size(); b++) {
      if (set.conditions().get(b) instanceof Inequality function && set.multipliers()[b][0] > 0) {
        sum += set.multipliers()[b][0] * function.noiseNear(linearizations.get(b), geometry);
      }
    }
    return sum;
  }

  @Override
  public void addSlope(double factor, double[] sum) {
    addSlope(factor, set.multipliers(), sum);
  }

  /** Adds a multiple of the constraints' part of the slope of a Lagrangian. */
  public void addSlope(double factor, double[][] multipliers, double[] sum) {
    for (int b = 0; b < multipliers.length; b++) {
      linearizations
          .get(b)
          .jacobian()
          .addTransposedTimes(Vectors.times(factor, multipliers[b]), sum);
    }
  }

  @Override
  public @Nullable String fault() {
    return linearizations.stream()
        .map(Linearization::fault)
        .filter(fault -> fault != null)
        .findFirst()
        .orElse(null);
  }

  /** Returns the summed sizes of the constraints' terms in the Lagrangian. */
  public double terms(double[][] multipliers) {
    double sum = 0;
    for (int b = 0; b < multipliers.length; b++) {
      Linearization linearization = linearizations.get(b);
      sum += Vectors.absDot(multipliers[b], linearization.jacobian().absTimes(x));
      sum += Vectors.absDot(multipliers[b], linearization.values());
    }
    return sum;
  }
}
