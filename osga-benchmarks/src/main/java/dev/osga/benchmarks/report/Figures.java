package dev.osga.benchmarks.report;

import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import dev.osga.benchmarks.race.Lap;
import dev.osga.benchmarks.race.Moment;
import dev.osga.benchmarks.race.Spread;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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

  /** Shows the geometric mean of several ratios, with each loss by name. */
  static String mean(Map<String, Double> ratios) {
    double[] logs =
        ratios.values().stream().mapToDouble(Math::log).filter(Double::isFinite).toArray();
    List<String> parts = new ArrayList<>();
    if (logs.length > 0) {
      double mean = Math.exp(Arrays.stream(logs).sum() / logs.length);
      parts.add(ratio(mean) + " in the mean of " + logs.length);
    }
    int alone = Collections.frequency(ratios.values(), Double.POSITIVE_INFINITY);
    if (alone > 0) {
      parts.add("only OSGA arrives in " + alone);
    }
    Map<String, Double> losses = Maps.filterValues(ratios, ratio -> ratio < 1);
    if (!losses.isEmpty()) {
      parts.add(
          Joiner.on(", ")
              .withKeyValueSeparator(" ")
              .join(Maps.transformValues(losses, Figures::ratio)));
    }
    return String.join("; ", parts);
  }

  public static String loss(String text) {
    return "**" + text + "**";
  }

  /** Shows the loss of a run that did not reach the goal. */
  public static String shortfall(double error) {
    return loss("OSGA ended at an error of " + error(error));
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Shows the evaluations and the time at which a run reached an accuracy, if it did. */
  public static String arrival(Lap run, double accuracy) {
    return run.firstWithin(accuracy).map(Figures::arrival).orElse("no");
  }

  public static String arrival(Moment at) {
    return count(at.evaluations()) + " in " + time(at.seconds());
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
