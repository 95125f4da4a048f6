package dev.osga.models.term;

import dev.osga.models.kernel.Bands;

/** The smoothed value, the true value, and the value of the cut that the multipliers give. */
public record Sums(double value, double exact, double cut) {
  static final Sums ZERO = new Sums(0, 0, 0);

  /** Adds up the bands' sums in order, so that the number of threads changes no bit. */
  public static Sums over(Bands bands, Bands.Part<Sums> part) {
    return bands.map(part).stream().reduce(ZERO, (total, sums) -> total.plus(1, sums));
  }

  Sums plus(double weight, Sums part) {
    return new Sums(
        value + weight * part.value, exact + weight * part.exact, cut + weight * part.cut);
  }
}
