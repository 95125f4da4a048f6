package dev.osga.benchmarks.constrained;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.problem.Summand;
import dev.osga.benchmarks.problem.Summand.Kind;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Restates an instance on a box or a simplex as a linear or quadratic program. The instance's
 * variables come first, and further ones stand for the kinks.
 */
final class Restatement {
  /** A linear function of the variables, plus a constant. */
  private static final class Form {
    final Map<Integer, Double> coefficients = new TreeMap<>();
    double constant;

    Form plus(double coefficient, int variable) {
      coefficients.merge(variable, coefficient, Double::sum);
      return this;
    }

    Form plus(double multiple, Rows a, int row) {
      a.forEach(row, (variable, value) -> plus(multiple * value, variable));
      return this;
    }

    /** Adds a multiple of entry i of a summand's {@code r = Ax + b}. */
    Form plus(double multiple, Summand summand, int i) {
      constant += multiple * summand.b()[i];
      return plus(multiple, summand.a(), i);
    }
  }

  private final List<Double> lower = new ArrayList<>();
  private final List<Double> upper = new ArrayList<>();
  private final List<Double> rowLower = new ArrayList<>();
  private final List<Double> rowUpper = new ArrayList<>();
  private final List<Rows.Entry> p = new ArrayList<>();
  private final List<Rows.Entry> a = new ArrayList<>();
  private final int n;

  private Restatement(int n) {
    this.n = n;
  }

  /** Returns nothing if it would take a cone. */
  static Optional<Program> of(Instance instance) {
    boolean needsCone =
        has(instance.objective(), Kind.L2)
            || instance.caps().stream()
                .anyMatch(cap -> has(cap, Kind.L2) || has(cap, Kind.SQUARES));
    return needsCone
        ? Optional.empty()
        : Optional.of(new Restatement(instance.start().length).program(instance));
  }

  private static boolean has(Sum function, Kind kind) {
    return function.summands().stream().anyMatch(summand -> summand.kind() == kind);
  }

  private Program program(Instance instance) {
    Region region = instance.domain().region(n);
    Form total = new Form();
    for (int j = 0; j < n; j++) {
      total.plus(1, variable(region.lower(j), region.upper(j)));
    }
    if (instance.isPortfolio()) {
      require(1, total, 1);
    }
    RowLimits given = instance.rows();
    for (int i = 0; i < given.a().count(); i++) {
      require(given.lower()[i], new Form().plus(1, given.a(), i), given.upper()[i]);
    }
    instance.caps().forEach(cap -> requireAtMostZero(majorant(cap)));
    Form cost = majorant(instance.objective());
    int size = lower.size();
    return new Program(
        cost.constant,
        Points.of(size, j -> cost.coefficients.getOrDefault(j, 0.0)),
        Doubles.toArray(lower),
        Doubles.toArray(upper),
        Rows.sparse(size, size, p),
        new RowLimits(
            Rows.sparse(rowLower.size(), size, a),
            Doubles.toArray(rowLower),
            Doubles.toArray(rowUpper)));
  }

  /** Returns a form whose least value over the further variables is the function, less x'Px / 2. */
  private Form majorant(Sum function) {
    Form form = new Form();
    for (Summand summand : function.summands()) {
      switch (summand.kind()) {
        case SUM -> addSum(summand, form);
        case SQUARES -> addSquares(summand, form);
        case L1 -> addL1(summand, form);
        case MAX -> addMax(summand, form);
        case TAIL -> addTail(summand, form);
        case DRAWDOWN -> addDrawdown(summand, form);
        case L2 -> throw new IllegalArgumentException("a Euclidean norm needs a cone");
      }
    }
    return form;
  }

  private static void addSum(Summand summand, Form form) {
    for (int i = 0; i < summand.b().length; i++) {
      form.plus(summand.weight(), summand, i);
    }
  }

  /** {@code |Ax + b|^2 = x'A'Ax + 2 b'Ax + b'b}. */
  private void addSquares(Summand summand, Form form) {
    double twice = 2 * summand.weight();
    double[][] gram = new double[n][n];
    for (int i = 0; i < summand.b().length; i++) {
      double[] row = summand.a().whole(i);
      for (int j = 0; j < n; j++) {
        summand.a().add(i, twice * row[j], gram[j]);
      }
      form.plus(twice * summand.b()[i], summand.a(), i);
      form.constant += summand.weight() * summand.b()[i] * summand.b()[i];
    }
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < n; k++) {
        p.add(new Rows.Entry(j, k, gram[j][k]));
      }
    }
  }

  /** Each entry is its positive part less its negative part. */
  private void addL1(Summand summand, Form form) {
    for (int i = 0; i < summand.b().length; i++) {
      int above = nonnegative();
      int below = nonnegative();
      require(0, new Form().plus(1, summand, i).plus(-1, above).plus(1, below), 0);
      form.plus(summand.weight(), above).plus(summand.weight(), below);
    }
  }

  private void addMax(Summand summand, Form form) {
    int largest = nonnegative();
    form.plus(summand.weight(), largest);
    for (int i = 0; i < summand.b().length; i++) {
      requireAtMostZero(new Form().plus(1, summand, i).plus(-1, largest));
      requireAtMostZero(new Form().plus(-1, summand, i).plus(-1, largest));
    }
  }

  /** The least over t of {@code t + sum max(0, r_i - t) / k}, after Rockafellar and Uryasev. */
  private void addTail(Summand summand, Form form) {
    int threshold = variable(NEGATIVE_INFINITY, POSITIVE_INFINITY);
    form.plus(summand.weight(), threshold);
    for (int i = 0; i < summand.b().length; i++) {
      int excess = nonnegative();
      requireAtMostZero(new Form().plus(1, summand, i).plus(-1, threshold).plus(-1, excess));
      form.plus(summand.weight() / summand.k(), excess);
    }
  }

  /** The fall from the peak so far is {@code d_i = max(0, d_(i-1) + r_(i-1) - r_i)}. */
  private void addDrawdown(Summand summand, Form form) {
    int largest = nonnegative();
    form.plus(summand.weight(), largest);
    int before = variable(0, 0);
    for (int i = 1; i < summand.b().length; i++) {
      int fall = nonnegative();
      requireAtMostZero(
          new Form().plus(1, before).plus(1, summand, i - 1).plus(-1, summand, i).plus(-1, fall));
      requireAtMostZero(new Form().plus(1, fall).plus(-1, largest));
      before = fall;
    }
  }

  private int nonnegative() {
    return variable(0, POSITIVE_INFINITY);
  }

  private int variable(double least, double most) {
    lower.add(least);
    upper.add(most);
    return lower.size() - 1;
  }

  private void requireAtMostZero(Form form) {
    require(NEGATIVE_INFINITY, form, 0);
  }

  private void require(double least, Form form, double most) {
    int row = rowLower.size();
    form.coefficients.forEach((j, coefficient) -> a.add(new Rows.Entry(row, j, coefficient)));
    rowLower.add(least - form.constant);
    rowUpper.add(most - form.constant);
  }
}
