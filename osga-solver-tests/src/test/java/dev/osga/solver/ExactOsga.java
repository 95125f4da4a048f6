package dev.osga.solver;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import dev.osga.Tuning;
import dev.osga.Variant;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * OSGA on all of R^n in 50-digit arithmetic, written from the paper and independent of the solver.
 * It minimises {@code sum w_i (x_i - c_i)^2 / 2 + |sum x_i - 1|}.
 */
final class ExactOsga {
  private static final MathContext DIGITS = new MathContext(50);
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final BigDecimal[] weights;
  private final BigDecimal[] centers;
  private final BigDecimal[] z0;
  private final BigDecimal q0;
  private final BigDecimal mu;
  private final Tuning tuning;

  private BigDecimal[] xb;
  private Affine relaxation;
  private BigDecimal[] u;
  BigDecimal eta;
  BigDecimal alpha;

  /** {@code gamma + <h, z>}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Affine(BigDecimal gamma, BigDecimal[] h) {}

  ExactOsga(double[] w, double[] c, double[] start, double q0, double mu, Tuning tuning) {
    weights = exact(w);
    centers = exact(c);
    z0 = exact(start);
    this.q0 = new BigDecimal(q0);
    this.mu = new BigDecimal(mu);
    this.tuning = tuning;
    xb = z0;
    relaxation = cut(xb);
    alpha = new BigDecimal(tuning.alphaMax());
    refresh();
  }

  BigDecimal value() {
    return f(xb);
  }

  void iterate(Variant variant) {
    BigDecimal[] x = blend(xb, u);
    Affine cut = cut(x);
    Affine bar = new Affine(blend(relaxation.gamma, cut.gamma), blend(relaxation.h, cut.h));
    BigDecimal[] better = better(xb, x);
    BigDecimal[] uPrime =
        switch (variant) {
          case AS_PRINTED -> minimizer(bar, factor(bar, better));
          case CORRECTED -> minimizer(bar, ONE.subtract(alpha).multiply(eta).add(mu));
          case SINGLE_EVALUATION -> u;
        };
    xb = better(better, blend(xb, uPrime));
    update(bar);
    if (variant != Variant.AS_PRINTED) {
      refresh();
    }
  }

  private void update(Affine bar) {
    BigDecimal etaBar = factor(bar, xb).subtract(mu);
    BigDecimal designed = new BigDecimal(tuning.lambda()).multiply(alpha).multiply(eta);
    BigDecimal surplus = eta.subtract(etaBar).divide(designed, DIGITS).subtract(ONE);
    alpha =
        surplus.signum() < 0
            ? alpha.multiply(exp(new BigDecimal(-tuning.kappa())), DIGITS)
            : alpha
                .multiply(exp(new BigDecimal(tuning.kappaPrime()).multiply(surplus)), DIGITS)
                .min(new BigDecimal(tuning.alphaMax()));
    if (etaBar.compareTo(eta) < 0) {
      relaxation = bar;
      refresh();
    }
  }

  private void refresh() {
    BigDecimal e = factor(relaxation, xb);
    eta = e.subtract(mu);
    u = minimizer(relaxation, e);
  }

  /** Returns E(gamma - f(best), h). */
  private BigDecimal factor(Affine affine, BigDecimal[] best) {
    BigDecimal beta = affine.gamma.subtract(f(best)).add(dot(affine.h, z0));
    BigDecimal twice = q0.add(q0);
    BigDecimal root = beta.pow(2).add(twice.multiply(dot(affine.h, affine.h))).sqrt(DIGITS);
    return root.subtract(beta).divide(twice, DIGITS);
  }

  private BigDecimal[] minimizer(Affine affine, BigDecimal e) {
    return each(i -> z0[i].subtract(affine.h[i].divide(e, DIGITS)));
  }

  private Affine cut(BigDecimal[] x) {
    BigDecimal sign = BigDecimal.valueOf(kink(x).signum());
    BigDecimal[] offset = each(i -> x[i].subtract(z0[i]));
    BigDecimal[] h =
        each(
            i ->
                weights[i]
                    .multiply(x[i].subtract(centers[i]))
                    .add(sign)
                    .subtract(mu.multiply(offset[i])));
    BigDecimal q = q0.add(HALF.multiply(dot(offset, offset)));
    return new Affine(f(x).subtract(mu.multiply(q)).subtract(dot(h, x)), h);
  }

  private BigDecimal f(BigDecimal[] x) {
    return HALF.multiply(dot(weights, each(i -> x[i].subtract(centers[i]).pow(2))))
        .add(kink(x).abs());
  }

  private static BigDecimal kink(BigDecimal[] x) {
    return Arrays.stream(x).reduce(ONE.negate(), BigDecimal::add);
  }

  private BigDecimal[] better(BigDecimal[] a, BigDecimal[] b) {
    return f(b).compareTo(f(a)) < 0 ? b : a;
  }

  private BigDecimal blend(BigDecimal from, BigDecimal to) {
    return from.add(alpha.multiply(to.subtract(from)), DIGITS);
  }

  private BigDecimal[] blend(BigDecimal[] from, BigDecimal[] to) {
    return each(i -> blend(from[i], to[i]));
  }

  private BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    return Arrays.stream(each(i -> a[i].multiply(b[i]))).reduce(ZERO, BigDecimal::add);
  }

  private BigDecimal[] each(IntFunction<BigDecimal> entry) {
    BigDecimal[] vector = new BigDecimal[weights.length];
    Arrays.setAll(vector, i -> entry.apply(i).round(DIGITS));
    return vector;
  }

  private static BigDecimal[] exact(double[] vector) {
    return Arrays.stream(vector).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  private static BigDecimal exp(BigDecimal x) {
    if (x.abs().compareTo(ONE) > 0) {
      return exp(x.multiply(HALF)).pow(2, DIGITS);
    }
    BigDecimal sum = ONE;
    for (int k = 45; k > 0; k--) {
      sum = ONE.add(sum.multiply(x).divide(BigDecimal.valueOf(k), DIGITS));
    }
    return sum;
  }
}
