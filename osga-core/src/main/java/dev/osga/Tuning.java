package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The constants with which the OSGA loop adapts its step size alpha. The defaults rarely need
 * changing.
 *
 * @param lambda the share of the designed fall in eta that counts as success, in (0, 1)
 * @param alphaMax the largest step size, in (0, 1)
 * @param kappa a failure multiplies alpha by exp(-kappa); positive
 * @param kappaPrime the rate at which success raises alpha, in (0, kappa]
 */
public record Tuning(double lambda, double alphaMax, double kappa, double kappaPrime) {
  /** The values 0.9, 0.7, 0.5 and 0.5. */
  public static final Tuning DEFAULT = new Tuning(0.9, 0.7, 0.5, 0.5);

  /** Throws {@link IllegalArgumentException} for a constant outside its range. */
  public Tuning {
    checkArgument(lambda > 0 && lambda < 1, "lambda must lie in (0, 1), but is %s", lambda);
    checkArgument(alphaMax > 0 && alphaMax < 1, "alphaMax must lie in (0, 1), but is %s", alphaMax);
    checkArgument(
        kappa > 0 && Double.isFinite(kappa), "kappa must be positive and finite, but is %s", kappa);
    checkArgument(
        kappaPrime > 0 && kappaPrime <= kappa,
        "kappaPrime must lie in (0, kappa] = (0, %s], but is %s",
        kappa,
        kappaPrime);
  }
}
