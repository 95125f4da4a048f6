package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Spread;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;

/** Numbers as the tables show them. */
public final class Figures {
  private Figures() {}

  /** Rounds to three digits. */
  public static String number(double value) {
    return new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  public static String number(Spread spread) {
    return number(spread.median()) + range(spread, 1);
  }

  public static String time(Spread seconds) {
    return time(seconds.median()) + range(seconds, seconds.median() < 1 ? 1000 : 1);
  }

  private static String range(Spread spread, double scale) {
    return spread.least() == spread.most()
        ? ""
        : " (" + number(scale * spread.least()) + " to " + number(scale * spread.most()) + ")";
  }

  /** Shows a peer's cost over OSGA's, in bold where OSGA loses. */
  public static String ratio(double ratio) {
    if (Double.isNaN(ratio) || ratio == 0) {
      return loss("OSGA does not arrive");
    }
    if (Double.isInfinite(ratio)) {
      return "only OSGA arrives";
    }
    return ratio < 1 ? loss(number(ratio) + "x") : number(ratio) + "x";
  }

  public static String loss(String text) {
    return "**" + text + "**";
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Shows the evaluations and the time at which a run reached an accuracy, if it did. */
  public static String arrival(Optional<Moment> moment) {
    return moment.map(at -> count(at.evaluations()) + " in " + time(at.seconds())).orElse("no");
  }

  public static String error(double value) {
    if (!Double.isFinite(value)) {
      return "no answer";
    }
    return value < 1e-12
        ? "< 1e-12"
        : String.format(Locale.ROOT, "%.0e", value).replace("e-0", "e-");
  }

  public static String time(double seconds) {
    return seconds < 1 ? number(1000 * seconds) + " ms" : number(seconds) + " s";
  }
}
