package dev.osga.examples;

import dev.osga.Objective;
import dev.osga.testkit.ObjectiveContract;
import java.util.Arrays;

class ElasticNetTest extends ObjectiveContract {
  @Override
  protected Objective objective() {
    return (x, subgradient) -> {
      Arrays.setAll(subgradient, i -> 2 * x[i] + Math.signum(x[i]));
      return Arrays.stream(x).map(entry -> entry * entry + Math.abs(entry)).sum();
    };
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
