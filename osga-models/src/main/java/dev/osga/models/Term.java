package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Penalty;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.imaging.TotalVariation;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.operator.IdentityOperator;
import dev.osga.models.operator.OperatorChecks;
import dev.osga.models.operator.OperatorEntries;
import dev.osga.models.term.Atom;
import dev.osga.models.term.LargestEntry;
import dev.osga.models.term.LossSum;
import dev.osga.models.term.SumEvaluator;
import dev.osga.models.term.Summand;
import dev.osga.models.term.TermSurrogate;
import dev.osga.spi.StructuredObjective;
import dev.osga.spi.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A weighted sum of convex functions of linear operators, {@code sum_k w_k f_k(A_k x)}. Any term is
 * an objective that the solver can minimise over any domain:
 *
 * <pre>{@code
 * Term objective = Term.squaredFit(blur, photo).plus(Term.isotropicTv(width, height).times(5e-4));
 * }</pre>
 *
 * <p>Nonsmooth functions are smoothed about multipliers that the solver updates (the method of
 * multipliers), so the minimum is that of the terms as written. An evaluation costs one product and
 * one adjoint product for each operator, however many terms share it. Terms are immutable and
 * thread-safe, and copy the arrays they are given.
 */
public final class Term implements StructuredObjective {
  private final int dimension;
  private final List<Summand> summands;
  private final Penalty penalty;
  private final Scratch<SumEvaluator> evaluators;

  private Term(int dimension, List<Summand> summands, Penalty penalty) {
    this.dimension = dimension;
    this.summands = summands.stream().filter(summand -> summand.weight() > 0).toList();
    this.penalty = penalty;
    this.evaluators = new Scratch<>(() -> new SumEvaluator(dimension, this.summands));
  }

  private static Term of(Atom atom, LinearOperator operator) {
    Summand summand = new Summand(1, atom, Operators.unwrap(operator));
    return new Term(operator.columns(), List.of(summand), Penalty.none());
  }

  /** Returns {@code |A x - b|^2 / 2}, for Gaussian noise. */
  public static Term squaredFit(LinearOperator a, double[] b) {
    return loss(Loss.squared(), a, b);
  }

  /** Returns {@code |A x - b|_1}, for data with outliers. */
  public static Term absoluteFit(LinearOperator a, double[] b) {
    return loss(Loss.absolute(), a, b);
  }

  /**
   * Returns the sum (not the mean) of the losses of the scores {@code A x}. For {@link Loss#max} it
   * is the max norm of {@code A x - targets}.
   *
   * @param targets one for each row; for a classifier the labels 1 and -1, or 1 and 0
   */
  public static Term loss(Loss loss, LinearOperator a, double[] targets) {
    double[] copy = dataFor(a, targets);
    return of(
        loss.rowLoss().kind() == Kind.MAX
            ? new LargestEntry(copy, true)
            : new LossSum(loss.rowLoss(), copy),
        a);
  }

  /**
   * Returns the largest entry of {@code A x - b}. With b = 0, its minimum over the simplex is the
   * value of the matrix game in which the player of the columns pays A.
   */
  public static Term largestEntry(LinearOperator a, double[] b) {
    return of(new LargestEntry(dataFor(a, b), false), a);
  }

  /**
   * Returns {@code |A x|_1}. The minimiser has exact zeros if each row of A has at most one entry,
   * as with {@link Operators#identity}, {@link Operators#diagonal} and {@link Operators#mask}.
   */
  public static Term l1(LinearOperator a) {
    return elasticNet(a, 1, 0);
  }

  /** Returns {@code |A x|^2 / 2}, the Tikhonov term. */
  public static Term l2(LinearOperator a) {
    return elasticNet(a, 0, 1);
  }

  /** Returns {@code l1 * |A x|_1 + (l2 / 2) * |A x|^2}. */
  public static Term elasticNet(LinearOperator a, double l1, double l2) {
    if (a instanceof IdentityOperator) {
      return new Term(a.columns(), List.of(), Penalty.elasticNet(l1, l2));
    }
    checkShape(a);
    double[] weights = OperatorEntries.selectionWeights(Operators.unwrap(a));
    Term absolute =
        weights == null
            ? of(LossSum.absolute(a.rows()), a)
            : new Term(a.columns(), List.of(), Penalty.l1(1).weighted(weights));
    return absolute.times(l1).plus(of(LossSum.squared(a.rows()), a).times(l2));
  }

  /**
   * Returns the total variation {@code sum sqrt(dx^2 + dy^2)} of a picture, with the differences of
   * {@link Operators#gradient} (Rudin, Osher and Fatemi, 1992).
   */
  public static Term isotropicTv(int width, int height) {
    return of(new TotalVariation(width, height, true), Operators.identity(width * height));
  }

  /** Returns the total variation {@code sum |dx| + |dy|}, which favours edges along the axes. */
  public static Term anisotropicTv(int width, int height) {
    return of(new TotalVariation(width, height, false), Operators.identity(width * height));
  }

  /** Returns the sum of this term and another of the same dimension. */
  public Term plus(Term other) {
    checkArgument(
        dimension == other.dimension,
        "terms of a sum must take the same point, but one has %s coordinates and another %s",
        dimension,
        other.dimension);
    List<Summand> both = Stream.concat(summands.stream(), other.summands.stream()).toList();
    double l2 = penalty.l2Weight() + other.penalty.l2Weight();
    if (isUniform() && other.isUniform()) {
      return new Term(
          dimension, both, Penalty.elasticNet(penalty.l1Weight() + other.penalty.l1Weight(), l2));
    }
    // A penalty has one set of weights, so an l2 term that does not share them joins the loss.
    Summand ridge = new Summand(l2, LossSum.squared(dimension), Operators.identity(dimension));
    return new Term(
        dimension,
        Stream.concat(both.stream(), Stream.of(ridge)).toList(),
        weightedL1(j -> l1Weight(j) + other.l1Weight(j)));
  }

  private boolean isUniform() {
    return penalty.l1Weight() == 0
        || IntStream.range(0, dimension).allMatch(j -> penalty.weight(j) == 1);
  }

  private double l1Weight(int j) {
    return penalty.l1Weight() * penalty.weight(j);
  }

  private Penalty weightedL1(IntToDoubleFunction weight) {
    double[] weights = IntStream.range(0, dimension).mapToDouble(weight).toArray();
    return Arrays.stream(weights).anyMatch(w -> w > 0)
        ? Penalty.l1(1).weighted(weights)
        : Penalty.none();
  }

  /** Returns this term times a weight, which is finite and not negative. */
  public Term times(double weight) {
    checkArgument(
        weight >= 0 && Double.isFinite(weight),
        "the weight of a term must be finite and not negative, but is %s",
        weight);
    return new Term(
        dimension,
        summands.stream()
            .map(old -> new Summand(weight * old.weight(), old.atom(), old.operator()))
            .toList(),
        isUniform()
            ? Penalty.elasticNet(weight * penalty.l1Weight(), weight * penalty.l2Weight())
            : weightedL1(j -> weight * l1Weight(j)));
  }

  /**
   * Returns this term as a function of {@code inner x}, such as the total variation of a picture
   * that is made from coefficients x.
   */
  public Term after(LinearOperator inner) {
    checkArgument(
        inner.rows() == dimension,
        "this term takes %s coordinates, but the operator gives %s",
        dimension,
        inner.rows());
    List<Summand> composed =
        summands.stream()
            .map(
                s ->
                    new Summand(
                        s.weight(),
                        s.atom(),
                        Operators.compose(s.operator(), Operators.unwrap(inner))))
            .toList();
    LinearOperator penalized = Operators.compose(penaltyOperator(), inner);
    return new Term(inner.columns(), composed, Penalty.none())
        .plus(elasticNet(penalized, penalty.l1Weight(), penalty.l2Weight()));
  }

  /** Returns the operator of which the penalty is an elastic net. A weighted one has no l2 term. */
  private LinearOperator penaltyOperator() {
    return isUniform()
        ? Operators.identity(dimension)
        : Operators.diagonal(IntStream.range(0, dimension).mapToDouble(penalty::weight).toArray());
  }

  /** Returns the length of x. */
  public int dimension() {
    return dimension;
  }

  @Override
  public double evaluate(double[] x, double[] subgradient) {
    OperatorChecks.length("this term's subgradient", subgradient, dimension);
    double value = sum(x, subgradient, true);
    penalty.addSubgradient(x, subgradient);
    return value;
  }

  /** Returns the value at x, with no adjoint products. */
  @Override
  public double value(double[] x, double[] scratch) {
    return sum(x, scratch, false);
  }

  private double sum(double[] x, double[] subgradient, boolean wantsSubgradient) {
    OperatorChecks.length("this term's point", x, dimension);
    SumEvaluator evaluator = evaluators.borrow();
    evaluator.moveTo(x);
    double value = evaluator.exact(x, wantsSubgradient ? subgradient : null);
    evaluators.giveBack(evaluator);
    return value + penalty.value(x);
  }

  /** Returns the l1 and l2 terms of single coordinates, which the solver handles exactly. */
  @Override
  public Penalty penalty() {
    return penalty;
  }

  /** Returns the same function with no {@link #penalty}, and so without its exact zeros. */
  @Override
  public Term withPenaltyInLoss() {
    LinearOperator operator = penaltyOperator();
    return new Term(dimension, summands, Penalty.none())
        .plus(of(LossSum.absolute(dimension), operator).times(penalty.l1Weight()))
        .plus(of(LossSum.squared(dimension), operator).times(penalty.l2Weight()));
  }

  @Override
  public Surrogate surrogate(double[] start) {
    OperatorChecks.length("this term's point", start, dimension);
    return new TermSurrogate(summands, start);
  }

  private static double[] dataFor(LinearOperator a, double[] data) {
    checkShape(a);
    checkArgument(
        data.length == a.rows(),
        "the operator has %s rows, but there are %s data; give one for each row",
        a.rows(),
        data.length);
    return OperatorChecks.finiteCopy("the data", data);
  }

  private static void checkShape(LinearOperator a) {
    checkArgument(
        a.rows() > 0 && a.columns() > 0,
        "an operator needs at least one row and one column, but this is %s x %s",
        a.rows(),
        a.columns());
  }
}
