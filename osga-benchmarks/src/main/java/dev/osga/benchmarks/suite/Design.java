package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.PlantedQuantile;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.report.Figures;
import dev.osga.models.Loss;
import java.util.function.Function;

/** Features that can be described before they are drawn. */
record Design(String text, Function<Generator, Rows> features) {
  static Design independent(int rows, int columns) {
    return of(rows, columns, "", g -> g.independent(rows, columns));
  }

  static Design ill(int rows, int columns) {
    return of(rows, columns, ", ill", g -> g.ill(rows, columns));
  }

  static Design correlated(int rows, int columns) {
    return of(rows, columns, ", correlated", g -> g.correlated(rows, columns));
  }

  static Design text(int rows, int columns, int words) {
    return of(rows, columns, ", " + words + " words a row", g -> g.text(rows, columns, words));
  }

  static Design scattered(int columns) {
    return of(2 * columns, columns, ", 5 entries a row", g -> g.scattered(2 * columns, columns, 5));
  }

  private static Design of(int rows, int columns, String kind, Function<Generator, Rows> features) {
    return new Design(Figures.count(rows) + " x " + Figures.count(columns) + kind, features);
  }

  /** Returns a model of data drawn for a loss, from coefficients of which this share is not 0. */
  Recipe model(String title, Loss loss, double share) {
    return new Recipe(
        title + ", " + text,
        g -> {
          Rows rows = features.apply(g);
          return Regression.of(
              loss.isClassifier() ? g.classes(rows, share) : g.regression(rows, share), loss);
        });
  }

  PlantedQuantile planted(String name, double tau) {
    Generator generator = Generator.of(name);
    return PlantedQuantile.of(generator, features.apply(generator), tau);
  }

  Recipe logistic(double l2) {
    return model("ridge logistic", Loss.logistic(), 1).then(model -> model.ridge(l2));
  }

  Recipe hinge(double l2) {
    return model("hinge SVM", Loss.hinge(), 1).then(model -> model.ridge(l2));
  }

  Recipe l1Logistic(double l1Share) {
    return model("l1-logistic", Loss.logistic(), 0.1).then(model -> model.lasso(l1Share));
  }

  Recipe lasso(double share, double l1Share) {
    return model("lasso", Loss.squared(), share).then(model -> model.lasso(l1Share));
  }

  Recipe squares(Confines bounds) {
    String title =
        bounds.equals(Confines.NONNEGATIVE)
            ? "nonnegative least squares"
            : "least squares in a box";
    return model(title, Loss.squared(), 1).then(model -> model.within(bounds));
  }
}
