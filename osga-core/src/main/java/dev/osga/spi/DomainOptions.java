package dev.osga.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The {@code key=value} pairs of a domain's text form. */
public final class DomainOptions {
  private final Map<String, String> values;

  private DomainOptions(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  /** Returns options with the given values. */
  public static DomainOptions of(Map<String, String> values) {
    return new DomainOptions(values);
  }

  /** Returns whether the key was given. */
  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Returns the key's value, or the fallback if it was not given. */
  public String text(String key, String fallback) {
    return values.getOrDefault(key, fallback);
  }

  /** Returns a required number. {@code inf} and {@code -inf} are numbers; NaN is not. */
  public double number(String key) {
    return parse(key, required(key));
  }

  /** Returns the key's number, or the fallback if it was not given. */
  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** Returns a required list of numbers with semicolons between them, as in {@code 0;1;inf}. */
  public double[] numbers(String key) {
    return Splitter.on(';').splitToList(required(key)).stream()
        .mapToDouble(item -> parse(key, item))
        .toArray();
  }

  /** Returns text from which {@link #numbers} reads exactly these numbers, for a text form. */
  public static String format(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Double.toString(number).toLowerCase(Locale.ROOT))
        .map(text -> text.replace("infinity", "inf").replaceFirst("\\.0(?=e|$)", ""))
        .collect(Collectors.joining(";"));
  }

  private String required(String key) {
    checkArgument(has(key), "the key '%s' is required; add %s=VALUE", key, key);
    return text(key, "");
  }

  private static double parse(String key, String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.matches("[+-]?inf(inity)?")) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    checkArgument(
        word.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?"),
        "%s must be a number such as 0.5, 1e-3 or inf, but is '%s'",
        key,
        text);
    double number = Double.parseDouble(word);
    checkArgument(Double.isFinite(number), "%s=%s is too large; for no limit write inf", key, text);
    return number;
  }
}
