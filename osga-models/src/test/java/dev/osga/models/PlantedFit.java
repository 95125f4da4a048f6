package dev.osga.models;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.prox.ball.Ball;
import dev.osga.prox.box.Box;
import dev.osga.prox.simplex.Simplex;
import java.util.Arrays;
import java.util.Random;

/**
 * A random problem built around its own optimality conditions. Each row of features comes twice,
 * with a low and a high target, and the two weights give the pair any small derivative we like.
 */
final class PlantedFit {
  enum Shape {
    FREE,
    NONNEGATIVE,
    BOX,
    SIMPLEX,
    BALL,
    L1_BALL
  }

  private static final double PULL = 1e-3;

  final Loss loss;
  final Shape shape;
  final boolean intercept;
  final double l1;
  final double l2;
  final Domain domain;
  final double[][] x;
  final double[] y;
  final double[] weights;
  final double optimum;

  /** Plants an optimum among columns whose units span this many decades. */
  PlantedFit(Random random, double decades) {
    loss = Tables.losses().get(random.nextInt(Loss.names().size()));
    shape = Shape.values()[random.nextInt(Shape.values().length)];
    intercept = random.nextInt(4) > 0;
    int columns = random.nextInt(1, 13);
    int pairs = random.nextInt(8, 40);
    double common = Math.pow(10, decades * random.nextDouble(-3, 3));
    double[] units = random.doubles(columns).map(v -> common * Math.pow(10, decades * v)).toArray();
    double[] w = coefficients(random, units);
    double b = intercept ? random.nextDouble(-0.1, 0.1) : 0;
    double pull = PULL * Arrays.stream(units).min().orElseThrow();
    double largest = Arrays.stream(w).map(Math::abs).max().orElseThrow();
    l1 = random.nextBoolean() ? pull : 0;
    l2 = random.nextBoolean() ? pull / largest : 0;
    double[] normal = new double[columns];
    domain = domain(random, w, pull, normal);

    double[] derivatives = derivatives(random, pairs);
    double[][] features = new double[pairs][columns];
    for (int j = 0; j < columns; j++) {
      double kink = w[j] != 0 ? Math.signum(w[j]) : random.nextDouble(-1, 1);
      double slope = -(l1 * kink + l2 * w[j] + normal[j]);
      double[] column = random.doubles(pairs, -units[j], units[j]).toArray();
      double excess =
          (Tables.dot(column, derivatives) - slope * pairs) / Tables.dot(derivatives, derivatives);
      for (int i = 0; i < pairs; i++) {
        features[i][j] = column[i] - excess * derivatives[i];
      }
    }
    x = new double[2 * pairs][];
    y = new double[2 * pairs];
    weights = new double[2 * pairs];
    for (int i = 0; i < pairs; i++) {
      addPair(random, 2 * i, features[i], Tables.dot(features[i], w) + b, derivatives[i]);
    }
    optimum = value(w, b);
  }

  LinearModel.Builder model() {
    return LinearModel.builder(loss)
        .l1(l1)
        .l2(l2)
        .domain(domain)
        .intercept(intercept)
        .rowWeights(weights);
  }

  double value(double[] w, double b) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += weights[i] * loss.value(y[i], Tables.dot(x[i], w) + b);
    }
    double mean = loss.equals(Loss.max()) ? Tables.meanLoss(loss, x, y, w, b) : 2 * sum / y.length;
    return mean + Tables.penalty(l1, l2, w);
  }

  boolean isProvable() {
    return l1 + l2 > 0 || (shape != Shape.FREE && shape != Shape.NONNEGATIVE);
  }

  @Override
  public String toString() {
    return "%s, l1 %s, l2 %s, %s, intercept %s, %s x %s"
        .formatted(loss, l1, l2, shape, intercept, x.length, x[0].length);
  }

  /** Keeps the scores where both rows of a pair have a slope to offer. */
  private double[] coefficients(Random random, double[] units) {
    double size = (loss.name().endsWith("hinge") ? 0.4 : 1.2) / units.length;
    boolean signed = shape != Shape.NONNEGATIVE && shape != Shape.SIMPLEX;
    double[] w = new double[units.length];
    for (int j = 0; j < w.length; j++) {
      if (j == 0 || random.nextInt(3) > 0) {
        double sign = signed && random.nextBoolean() ? -1 : 1;
        w[j] = sign * size * random.nextDouble(0.1, 1) / units[j];
      }
    }
    return w;
  }

  /** Returns a domain with w on its boundary, and writes an outward normal there. */
  private Domain domain(Random random, double[] w, double pull, double[] normal) {
    double sum = Arrays.stream(w).map(Math::abs).sum();
    double length = Math.sqrt(Tables.dot(w, w));
    double bound = Arrays.stream(w).map(Math::abs).max().orElseThrow();
    for (int j = 0; j < w.length; j++) {
      double slack = w[j] == 0 ? random.nextDouble() : 0;
      normal[j] =
          pull
              * switch (shape) {
                case FREE -> 0;
                case NONNEGATIVE -> -slack;
                case BOX -> Math.abs(w[j]) == bound ? Math.signum(w[j]) : 0;
                case SIMPLEX -> 1 - slack;
                case BALL -> w[j] / length;
                case L1_BALL -> Math.signum(w[j]) + slack;
              };
    }
    return switch (shape) {
      case FREE -> Domains.free();
      case NONNEGATIVE -> Box.nonnegative();
      case BOX -> Box.of(-bound, bound);
      case SIMPLEX -> Simplex.of(sum);
      case BALL -> Ball.l2(length);
      case L1_BALL -> Ball.l1(sum);
    };
  }

  /** Returns small derivatives that add up to 0, as a free intercept needs; every third is 0. */
  private static double[] derivatives(Random random, int pairs) {
    double[] derivatives = new double[pairs];
    for (int i = 0; i + 1 < pairs; i += 3) {
      derivatives[i] = random.nextDouble(0.02, 0.05);
      derivatives[i + 1] = -derivatives[i];
    }
    return derivatives;
  }

  private void addPair(Random random, int row, double[] features, double score, double derivative) {
    boolean kinked = loss.equals(Loss.absolute()) || loss.name().equals("quantile");
    double gap =
        loss.equals(Loss.max()) && derivative != 0
            ? 1
            : kinked && random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 1);
    boolean counts = loss.equals(Loss.poisson());
    x[row] = features;
    x[row + 1] = features;
    y[row] = loss.isClassifier() ? -1 : counts ? 0 : score - gap;
    y[row + 1] = loss.isClassifier() ? 1 : counts ? Math.ceil(Math.exp(score) + 1) : score + gap;
    if (loss.equals(Loss.binomial())) {
      y[row] = 0.1 * gap;
      y[row + 1] = 1;
    }
    double rising = slope(y[row], score, 1);
    double falling = slope(y[row + 1], score, -1);
    weights[row] = (derivative - falling) / (rising - falling);
    weights[row + 1] = 1 - weights[row];
  }

  /** Returns the derivative in the score, whose sign is known. */
  private double slope(double target, double score, double sign) {
    double parameter = loss.parameter();
    return switch (loss.name()) {
      case "squared" -> score - target;
      case "quantile" -> sign > 0 ? 1 - parameter : -parameter;
      case "huber" -> sign * Math.min(parameter, Math.abs(score - target));
      case "logistic" -> sign / (1 + Math.exp(target * score));
      case "squared-hinge" -> 2 * (score - target);
      case "poisson", "binomial" -> loss.predict(score) - target;
      default -> sign;
    };
  }
}
