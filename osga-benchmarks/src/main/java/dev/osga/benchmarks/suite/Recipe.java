package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Samples;
import dev.osga.models.Loss;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A linear model that can be described before it is made. */
record Recipe(String text, Function<Generator, Regression> maker) {
  static Recipe diabetesLogistic(double l2) {
    return new Recipe(
        (l2 > 0 ? "ridge " : "") + "logistic, diabetes in raw units",
        g -> Regression.of(Samples.aboveMean("diabetes.csv"), Loss.logistic()).ridge(l2));
  }

  static Recipe diabetesLasso() {
    return new Recipe(
        "lasso, diabetes in raw units",
        g -> Regression.of(Samples.centred("diabetes.csv"), Loss.squared()).lasso(0.001));
  }

  Recipe then(UnaryOperator<Regression> change) {
    return new Recipe(text, maker.andThen(change));
  }

  Regression make(String name) {
    return maker.apply(Generator.of(name));
  }
}
