package dev.osga.cli.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Text for a person, the same in every locale. */
public final class Wording {
  private static final int QUOTED_LENGTH = 60;
  private static final int LISTED_ITEMS = 12;

  private Wording() {}

  /** Spells out the characters that would move the cursor, recolour or reorder a terminal. */
  public static String safe(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Returns whether this is a control character, a line separator or a direction override. */
  static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Quotes a user's text for a message, shortened if it is long. */
  public static String quote(String text) {
    boolean cut = text.length() > QUOTED_LENGTH;
    return "'" + (cut ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
  }

  /** Quotes the first few items. */
  public static String list(Collection<String> items) {
    return some(items.stream().map(Wording::quote).toList());
  }

  /** Joins the first few phrases. */
  public static String some(List<String> phrases) {
    int listed = Math.min(phrases.size(), LISTED_ITEMS);
    int more = phrases.size() - listed;
    return String.join(", ", phrases.subList(0, listed))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** Returns text as one word of a shell command, in quotes only if it needs them. */
  public static String shellWord(String text) {
    return text.matches("[\\p{L}\\p{N}_.,:+/=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Returns, say, "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Rounds to so many significant digits, with no trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < Math.max(digits, 6)
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis() / 10, 2).toPlainString() + " s";
  }

  /** Returns an enum constant as an option spells it: SQUARED_HINGE is squared-hinge. */
  public static String optionName(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
