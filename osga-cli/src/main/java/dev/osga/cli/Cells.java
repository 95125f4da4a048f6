package dev.osga.cli;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Rules for the text of a cell or a column name. */
final class Cells {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "?");
  private static final int LONGEST_MISSING = 4;

  private Cells() {}

  /** Includes the no-break and zero-width spaces, a stray byte-order mark and DOS's end mark. */
  static boolean isPadding(char c) {
    return c <= ' '
        ? c == ' ' || c == 0x1a || Character.isWhitespace(c)
        : c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff);
  }

  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  static boolean isMissing(String text) {
    return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  static String whyNoNumber(String text) {
    if (text.isEmpty()) {
      return "the value is missing";
    }
    return Text.quote(text)
        + (isMissing(text) ? " marks a missing value" : " is not a finite number");
  }

  /** Sorts classes or categories: by value if all are numbers, and otherwise as text. */
  static void sort(List<String> labels) {
    Numeral numeral = new Numeral();
    labels.sort(Comparator.naturalOrder());
    labels.sort(String.CASE_INSENSITIVE_ORDER);
    for (String label : labels) {
      if (Double.isNaN(numeral.scan(label))) {
        return;
      }
    }
    labels.sort(Comparator.comparingDouble(numeral::scan));
  }

  /** Makes an accent one character with its letter, as most systems but macOS write it. */
  static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Returns what is left of a name without its letter case and its stray spaces. */
  static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : composed(trim(name)).toUpperCase(Locale.ROOT).toCharArray()) {
      if (!isPadding(c)) {
        key.append(Character.toLowerCase(c));
      } else if (key.charAt(key.length() - 1) != ' ') {
        key.append(' ');
      }
    }
    return key.toString();
  }
}
