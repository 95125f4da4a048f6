package dev.osga.testkit;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.VectorMath;
import java.util.Arrays;

/** A sound prox function with one flaw added. */
final class FlawedProx extends ProxFunction {
  private final ProxFunction sound;
  private final Flaw flaw;

  FlawedProx(ProxFunction sound, Flaw flaw) {
    super(sound.center(), sound.q0());
    this.sound = sound;
    this.flaw = flaw;
  }

  @Override
  public double value(double[] z) {
    return switch (flaw) {
      case Q_SLIGHTLY_TOO_FLAT -> q0() + 0.999 * (sound.value(z) - q0());
      case Q_HAS_HALF_OF_Q0 -> sound.value(z) - q0() / 2;
      default -> sound.value(z);
    };
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    sound.gradient(z, gradient);
    double factor =
        switch (flaw) {
          case Q_SLIGHTLY_TOO_FLAT -> 0.999;
          case GRADIENT_ONE_PERCENT_OFF -> 1.01;
          default -> 1;
        };
    Arrays.setAll(gradient, i -> factor * gradient[i]);
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    sound.minimize(h, flaw == Flaw.MINIMIZE_IGNORES_E ? 1 : e, u);
  }

  @Override
  public double solve(double gamma, double[] h, double[] u) {
    double e = sound.solve(gamma, h, u);
    double slope = Points.norm(h);
    return switch (flaw) {
      case WRONG_ROOT -> -gamma / q0() - e;
      case E_A_MILLIONTH_TOO_SMALL -> e * (1 - 1e-6);
      case E_A_MILLIONTH_TOO_LARGE -> e * (1 + 1e-6);
      case GAMMA_HAS_THE_WRONG_SIGN -> sound.solve(-gamma, h, u);
      case SMALL_SLOPES_COUNT_AS_ZERO -> slope < 1e-9 ? Math.max(0, -gamma / q0()) : e;
      case DIVIDES_BY_A_ZERO_SLOPE ->
          slope * sound.solve(gamma / slope, slope > 0 ? Points.times(1 / slope, h) : h, u);
      case SQUARES_THE_SLOPE -> slope > 0 ? e * Math.sqrt(VectorMath.dot(h, h)) / slope : e;
      case NEWTON_STOPS_EARLY -> e > 0 && slope > 0 ? newton(gamma, h, u) : e;
      case U_FEASIBLE_BUT_NOT_OPTIMAL -> {
        Arrays.setAll(u, i -> u[i] + 1e-4 * (center()[i] - u[i]));
        yield e;
      }
      case U_JUST_OUTSIDE -> {
        Arrays.setAll(u, i -> u[i] * (1 + 1e-7));
        yield e;
      }
      case SOLVE_OVERWRITES_THE_SLOPE -> {
        Arrays.setAll(h, i -> -h[i]);
        yield e;
      }
      default -> e;
    };
  }

  /** Takes three steps, whether or not that is enough. U is feasible and E is its ratio. */
  private double newton(double gamma, double[] h, double[] u) {
    double e = quadraticFactor(gamma, Points.norm(h));
    for (int pass = 0; pass < 3 && e > 0; pass++) {
      sound.minimize(h, e, u);
      e = -(gamma + Points.rise(h, u, center())) / value(u);
    }
    return Math.max(0, e);
  }
}
