package dev.osga.internal.method;

import dev.osga.Tuning;
import dev.osga.Variant;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.CallWeights;
import dev.osga.internal.problem.Best;
import dev.osga.internal.problem.Problem;
import dev.osga.spi.ProxFunction;

/**
 * The OSGA loop, in the paper's symbols. It keeps {@code f(xb) - f(z) <= eta Q(z)} true on the
 * whole domain whatever the improvers do, and drives eta to 0 at the optimal rate.
 */
public final class Loop {
  /** How many times farther out than any point before it a trial point may lie. */
  private static final double STRIDE = 10;

  private final Problem problem;
  private final ProxFunction prox;
  private final Tuning tuning;
  private final Variant variant;
  private final double mu;

  private Relaxation relaxation;
  private double[] u;
  private double eta;
  private double alpha;

  /** The best value for which eta and u were computed. */
  private double valueOfEta;

  private Relaxation relaxationBar;
  private double[] uBar;
  private final double[] xb;
  private final double[] x;

  /** Starts from a cut with this height at the start and the slope g. */
  public Loop(Problem problem, ProxFunction prox, double height, double[] g) {
    this.problem = problem;
    this.prox = prox;
    tuning = problem.settings().tuning();
    variant = problem.settings().variant();
    mu = problem.settings().mu();
    relaxation = newRelaxation();
    relaxationBar = newRelaxation();
    u = new double[g.length];
    uBar = new double[g.length];
    xb = new double[g.length];
    x = new double[g.length];

    valueOfEta = problem.best().value;
    relaxation.setToCut(problem.best().start, height, g, CallWeights.of(1));
    eta = relaxation.errorFactor(valueOfEta, u);
    alpha = tuning.alphaMax();
  }

  /** Takes one iteration, which may spend so many evaluations beyond its two on staying near. */
  public void iterate(long spare) {
    Best best = problem.best();
    double valueAtXb = best.value;
    Vectors.copy(best.x, xb);

    stepTowards(u, alpha);
    double[] g = relaxationBar.h;
    double value = problem.oracle().evaluate(x, g);
    if (value == Double.POSITIVE_INFINITY) {
      alpha *= Math.exp(-tuning.kappa());
      return;
    }
    relaxationBar.setToCut(x, value, g, problem.oracle().lastCall());
    requireAbove(relaxation, x, value);
    requireAbove(relaxationBar, xb, valueAtXb);
    relaxationBar.blendWith(relaxation, alpha);

    if (variant != Variant.SINGLE_EVALUATION) {
      trySecondPoint(valueAtXb, spare);
    }

    update(relaxationBar.errorFactor(best.value, uBar));
    if (variant == Variant.AS_PRINTED) {
      valueOfEta = best.value;
    }
    refresh();
  }

  /**
   * An improver's cut can make eta so small that x' lies absurdly far out. By convexity x' can beat
   * xb only if the points on the way do, so those are tried first.
   */
  private void trySecondPoint(double valueAtXb, long spare) {
    findSecondPoint(1);
    double reach = Math.max(problem.best().reach(), Math.sqrt(2 * prox.q0()));
    double share = reach / Vectors.distance(x, xb);
    for (int count = 0;
        count < spare && share > 0 && share < 1 / STRIDE;
        count++, share *= STRIDE) {
      findSecondPoint(share);
      if (evaluateSecondPoint() >= valueAtXb) {
        return;
      }
      findSecondPoint(1);
    }
    evaluateSecondPoint();
  }

  /** Sets x to the point this share of the way from xb to x'. */
  private void findSecondPoint(double share) {
    double[] uPrime = uBar;
    if (variant == Variant.AS_PRINTED) {
      relaxationBar.errorFactor(problem.best().value, uPrime);
    } else {
      prox.minimize(relaxationBar.h, (1 - alpha) * eta + mu, uPrime);
    }
    stepTowards(uPrime, share * alpha);
  }

  private double evaluateSecondPoint() {
    double value = problem.oracle().value(x, uBar);
    requireAbove(relaxationBar, x, value);
    return value;
  }

  /** The paper's update scheme. */
  private void update(double etaBar) {
    double r = (eta - etaBar) / (tuning.lambda() * alpha * eta);
    alpha =
        r >= 1
            ? Math.min(alpha * Math.exp(tuning.kappaPrime() * (r - 1)), tuning.alphaMax())
            : alpha * Math.exp(-tuning.kappa());
    adoptIfBetter(etaBar);
  }

  private void adoptIfBetter(double etaBar) {
    if (etaBar < eta) {
      Relaxation spareRelaxation = relaxation;
      relaxation = relaxationBar;
      relaxationBar = spareRelaxation;
      double[] spare = u;
      u = uBar;
      uBar = spare;
      eta = etaBar;
      valueOfEta = problem.best().value;
    }
  }

  /** Restores {@code eta + mu = E(gamma - f(xb), h)}, which the proofs need, for a new xb. */
  public void refresh() {
    if (problem.best().value < valueOfEta) {
      valueOfEta = problem.best().value;
      eta = Math.min(eta, relaxation.errorFactor(valueOfEta, u));
    }
  }

  /** Adopts an improver's relaxation if it gives a smaller eta. */
  public void offer(Relaxation offered) {
    refresh();
    if (offered != relaxationBar) {
      relaxationBar.copyFrom(offered);
    }
    adoptIfBetter(relaxationBar.errorFactor(problem.best().value, uBar));
  }

  /** Returns a relaxation to fill and offer. The next iteration or offer overwrites it. */
  public Relaxation spare() {
    return relaxationBar;
  }

  /** Returns a vector that is free between iterations. */
  public double[] scratch() {
    return x;
  }

  public Relaxation newRelaxation() {
    return new Relaxation(prox, mu);
  }

  /** Returns whether rounding leaves the loop nothing to do. */
  public boolean isSpent() {
    return eta == 0 || alpha < Vectors.EPSILON;
  }

  public double eta() {
    return eta;
  }

  public double alpha() {
    return alpha;
  }

  public ProxFunction prox() {
    return prox;
  }

  public Relaxation relaxation() {
    return relaxation;
  }

  private void stepTowards(double[] target, double share) {
    Vectors.blend(xb, share, target, x);
    problem.geometry().keepInside(x);
  }

  private void requireAbove(Relaxation below, double[] point, double value) {
    problem.convexity().require(value, below.safelyAt(point), point, below.h);
  }
}
