package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.models.fitting.Fitter;
import dev.osga.models.fitting.rows.LocalShards;
import dev.osga.models.fitting.rows.Shards;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits coefficients w in a domain and a free intercept b by minimising
 *
 * <pre>{@code mean_i loss(y_i, <x_i, w> + b) + l1 * |w|_1 + (l2 / 2) * |w|^2}</pre>
 *
 * <p>in the data's own units: columns are never rescaled. The value is accurate to the solver's
 * tolerance, and is proved to be unless the columns that nothing bounds are nearly dependent or
 * number thousands. A model is immutable, reusable and thread-safe.
 */
public final class LinearModel {
  private final Loss loss;
  private final Penalty penalty;
  private final double @Nullable [] penaltyWeights;
  private final Domain domain;
  private final boolean intercept;
  private final double @Nullable [] rowWeights;
  private final double @Nullable [] offsets;
  private final double @Nullable [] start;
  private final Osga.Builder solver;

  private LinearModel(Builder builder) {
    this.loss = builder.loss;
    this.penalty = builder.penalty;
    this.penaltyWeights = builder.penaltyWeights;
    this.domain = builder.domain;
    this.intercept = builder.intercept;
    this.rowWeights = builder.rowWeights;
    this.offsets = builder.offsets;
    this.start = builder.start;
    this.solver = builder.solver;
  }

  /** Returns a builder of a model with this loss, an intercept, no penalty and no constraint. */
  public static Builder builder(Loss loss) {
    return new Builder(requireNonNull(loss, "loss"));
  }

  /**
   * Fits the model. Interrupting the thread ends the run with the best fit so far.
   *
   * @param targets one finite number per row: for a classifier any two labels, for Poisson counts,
   *     for binomial proportions
   * @throws IllegalArgumentException if the targets, weights, offsets or start do not suit the data
   */
  public Fit fit(Matrix features, double[] targets) {
    return path(features, targets, 1).get(0);
  }

  /** Does the same as {@link #fit(Matrix, double[])} for an array of rows. */
  public Fit fit(double[][] features, double[] targets) {
    return fit(Matrix.of(features), targets);
  }

  /**
   * Returns one fit for each factor, with l1 and l2 multiplied by it. Each starts from the one
   * before, so list the factors from large to small. The solver's limits apply to each fit. Five or
   * more steps of a smooth loss share work, and a lasso then ignores the start.
   */
  public List<Fit> path(Matrix features, double[] targets, double... factors) {
    for (double factor : factors) {
      checkArgument(
          factor >= 0 && Double.isFinite(factor),
          "a factor of the penalty must be finite and not negative, but one is %s",
          factor);
    }
    int columns = features.columns();
    double[] from = null;
    if (start != null) {
      checkArgument(
          start.length == columns + 1,
          "the start has %s coefficients, but the data have %s columns",
          start.length - 1,
          columns);
      from = intercept ? start : Arrays.copyOf(start, columns);
    }
    Fitter fitter = new Fitter(shards(features, targets), columns, loss.rowLoss(), intercept);
    List<Penalty> penalties =
        Arrays.stream(factors).mapToObj(factor -> penalty(factor, columns)).toList();
    return fitter.path(solver, penalties, domain, from).stream()
        .map(outcome -> new Fit(loss, columns, fitter.labels(), offsets != null, outcome))
        .toList();
  }

  /**
   * Returns the whole objective, penalty included, as a function of the coefficients followed by
   * the intercept if there is one. It knows nothing of the domain, and is for one thread at a time.
   */
  public Objective objective(Matrix features, double[] targets) {
    return Fitter.objective(
        shards(features, targets.clone()),
        features.columns(),
        loss.rowLoss(),
        intercept,
        penalty(1, features.columns()));
  }

  private Penalty penalty(double factor, int columns) {
    Penalty scaled = Penalty.elasticNet(factor * penalty.l1Weight(), factor * penalty.l2Weight());
    if (penaltyWeights == null) {
      return scaled;
    }
    checkArgument(
        penaltyWeights.length == columns,
        "there are %s penalty weights for %s columns; give one for each column",
        penaltyWeights.length,
        columns);
    return scaled.weighted(penaltyWeights);
  }

  private Shards shards(Matrix features, double[] targets) {
    checkPerRow("targets", targets, features);
    if (rowWeights != null) {
      checkPerRow("row weights", rowWeights, features);
    }
    if (offsets != null) {
      checkPerRow("offsets", offsets, features);
    }
    return LocalShards.of(features.blocks(), targets, rowWeights, offsets);
  }

  static void checkPerRow(String name, double[] values, Matrix features) {
    checkArgument(
        values.length == features.rows(),
        "there are %s %s for %s rows; give one for each row",
        values.length,
        name,
        features.rows());
  }

  /** The options of a model. A bad value throws {@link IllegalArgumentException} at once. */
  public static final class Builder {
    private final Loss loss;
    private Penalty penalty = Penalty.none();
    private double @Nullable [] penaltyWeights;
    private Domain domain = Domains.free();
    private boolean intercept = true;
    private double @Nullable [] rowWeights;
    private double @Nullable [] offsets;
    private double @Nullable [] start;
    private Osga.Builder solver = Osga.builder();

    private Builder(Loss loss) {
      this.loss = loss;
    }

    /** Sets the weight of {@code |w|_1}, which makes coefficients exactly 0; by default 0. */
    public Builder l1(double l1) {
      penalty = Penalty.elasticNet(l1, penalty.l2Weight());
      return this;
    }

    /** Sets the weight of {@code |w|^2 / 2}; by default 0. */
    public Builder l2(double l2) {
      penalty = Penalty.elasticNet(penalty.l1Weight(), l2);
      return this;
    }

    /**
     * Multiplies both penalties of each column's coefficient by a weight; by default all are 1. A
     * weight of 0 leaves the column unpenalised. The weights are used as given, not rescaled.
     */
    public Builder penaltyWeights(double... penaltyWeights) {
      this.penaltyWeights = checkedWeights("penalty weight of column", penaltyWeights);
      return this;
    }

    /** Confines the coefficients, but not the intercept, to a domain; by default they are free. */
    public Builder domain(Domain domain) {
      this.domain = requireNonNull(domain, "domain");
      return this;
    }

    /** Sets whether the model has an intercept; by default it has. */
    public Builder intercept(boolean intercept) {
      this.intercept = intercept;
      return this;
    }

    /**
     * Makes the mean a weighted one, so that weight 2 counts a row twice. A row of weight 0 is
     * ignored, whatever its target. The max loss asks only whether a weight is 0.
     */
    public Builder rowWeights(double... rowWeights) {
      this.rowWeights = checkedWeights("weight of row", rowWeights);
      return this;
    }

    /**
     * Adds a known number to each row's score, such as the log of its exposure in a Poisson model.
     * It must be finite unless the row's weight is 0. The {@link Fit} then needs offsets to
     * predict.
     */
    public Builder offsets(double... offsets) {
      this.offsets = offsets.clone();
      return this;
    }

    /**
     * Starts from these values, such as an earlier fit's, instead of from a constant prediction. A
     * model without an intercept ignores the second.
     */
    public Builder start(double[] coefficients, double intercept) {
      double[] point = Arrays.copyOf(coefficients, coefficients.length + 1);
      point[coefficients.length] = intercept;
      checkArgument(Arrays.stream(point).allMatch(Double::isFinite), "the start must be finite");
      this.start = point;
      return this;
    }

    /**
     * Sets the tolerance, limits, listener and other options of the solver, from a copy of the
     * builder. Its domain is not used: call {@link #domain}. A listener sees the true values,
     * bounds and coefficients, but the intercept of centred data; a radius and mu refer to those
     * too.
     */
    public Builder solver(Osga.Builder solver) {
      this.solver = solver.copy();
      return this;
    }

    /** Returns the model. */
    public LinearModel build() {
      return new LinearModel(this);
    }

    private static double[] checkedWeights(String name, double[] weights) {
      double[] copy = weights.clone();
      for (int i = 0; i < copy.length; i++) {
        if (!(copy[i] >= 0 && Double.isFinite(copy[i]))) {
          throw new IllegalArgumentException(
              "the %s %s (from 0) is %s, but must be finite and not negative"
                  .formatted(name, i, copy[i]));
        }
      }
      return copy;
    }
  }
}
