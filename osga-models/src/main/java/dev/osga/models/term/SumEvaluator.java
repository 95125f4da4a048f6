package dev.osga.models.term;

import dev.osga.internal.Vectors;
import dev.osga.models.LinearOperator;
import dev.osga.models.kernel.Bands;
import dev.osga.models.operator.IdentityOperator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates summands with one product and one adjoint product for each distinct operator, and none
 * for the identity. It holds the work space for that, so it serves one thread.
 */
public final class SumEvaluator {
  /** Evaluates the atom of the summand with this index, and overwrites the derivative. */
  interface Rule {
    Sums evaluate(int index, double[] product, double[] derivative);
  }

  private final List<Summand> summands;
  private final Map<LinearOperator, List<Integer>> users = new LinkedHashMap<>();
  private final Map<LinearOperator, OperatorProduct> products = new LinkedHashMap<>();
  private final Map<Integer, double[]> duals = new HashMap<>();
  private final Map<Integer, double[]> addends = new HashMap<>();
  private final int dimension;

  public SumEvaluator(int dimension, List<Summand> summands) {
    this.dimension = dimension;
    this.summands = summands;
    for (int k = 0; k < summands.size(); k++) {
      LinearOperator operator = summands.get(k).operator();
      users.computeIfAbsent(operator, key -> new ArrayList<>()).add(k);
      if (!(operator instanceof IdentityOperator)) {
        products.computeIfAbsent(operator, OperatorProduct::new);
      }
    }
  }

  public void moveTo(double[] x) {
    products.values().forEach(product -> product.moveTo(x));
  }

  void markOrigin() {
    products.values().forEach(OperatorProduct::markOrigin);
  }

  void moveOnLine(double ratio, double[] x) {
    products.values().forEach(product -> product.moveOnLine(ratio, x));
  }

  /** Returns the product that a summand acts on, at the point x last moved to. */
  double[] product(int index, double[] x) {
    OperatorProduct product = products.get(summands.get(index).operator());
    return product == null ? x : product.values();
  }

  /** Returns the true sum at the point x last moved to, and adds a subgradient if asked. */
  public double exact(double[] x, double @Nullable [] subgradient) {
    Rule rule = (k, p, derivative) -> new Sums(0, summands.get(k).atom().exact(p, derivative), 0);
    return evaluate(x, rule, subgradient).exact();
  }

  /** Returns the weighted sums at the point x last moved to, and adds their gradient if asked. */
  Sums evaluate(double[] x, Rule rule, double @Nullable [] gradient) {
    Sums total = Sums.ZERO;
    for (Map.Entry<LinearOperator, List<Integer>> group : users.entrySet()) {
      LinearOperator operator = group.getKey();
      List<Integer> indices = group.getValue();
      boolean identity = operator instanceof IdentityOperator;
      double[] dual = space(identity ? addends : duals, operator.rows());
      // The first weight waits until after the adjoint, which saves a pass.
      double firstWeight = summands.get(indices.get(0)).weight();
      for (int k : indices) {
        boolean first = k == indices.get(0);
        double weight = summands.get(k).weight();
        double[] derivative = first ? dual : space(identity ? duals : addends, operator.rows());
        total = total.plus(weight, rule.evaluate(k, product(k, x), derivative));
        if (!first && gradient != null) {
          addMultiple(dual, weight / firstWeight, derivative);
        }
      }
      if (gradient != null && Double.isFinite(total.exact())) {
        double[] addend = space(addends, dimension);
        if (!identity) {
          operator.applyAdjoint(dual, addend);
        }
        addMultiple(gradient, firstWeight, addend);
      }
    }
    return total;
  }

  private static double[] space(Map<Integer, double[]> byLength, int length) {
    return byLength.computeIfAbsent(length, double[]::new);
  }

  private static void addMultiple(double[] sum, double factor, double[] values) {
    Bands.ofVector(sum.length).forEach((from, to) -> Vectors.add(factor, values, sum, from, to));
  }
}
