package dev.osga.cli.text;

import dev.osga.cli.terminal.Wording;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Rules for the text of a cell or a column name. */
public final class Cells {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "?");
  private static final int LONGEST_MISSING = 4;
  private static final Pattern FAILED_NUMBER =
      Pattern.compile("#\\D.*|Err:\\d+|(?i:[+-]?(inf|infinity|nan))");

  private static final char DOS_END_MARK = 0x1a;
  private static final char NO_BREAK_SPACE = 0xa0;
  private static final char FIRST_COMBINING_ACCENT = 0x300;
  private static final char ZERO_WIDTH_SPACE = 0x200b;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private Cells() {}

  /** Returns whether this is a space of any kind, or a mark that shows as nothing. */
  public static boolean isPadding(char c) {
    return c <= ' '
        ? c == ' ' || c == DOS_END_MARK || Character.isWhitespace(c)
        : c >= NO_BREAK_SPACE
            && (Character.isSpaceChar(c) || c == ZERO_WIDTH_SPACE || c == BYTE_ORDER_MARK);
  }

  public static String trim(String text) {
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

  public static boolean isMissing(String text) {
    return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether text can be a name, unlike NA, a dash, Inf or a spreadsheet's #DIV/0!. */
  public static boolean isWord(String text) {
    return text.codePoints().anyMatch(Character::isLetterOrDigit)
        && !isMissing(text)
        && !FAILED_NUMBER.matcher(text).matches();
  }

  public static String whyNoNumber(String text) {
    if (text.isEmpty()) {
      return "the value is missing";
    }
    return Wording.quote(text)
        + (isMissing(text) ? " marks a missing value" : " is not a finite number");
  }

  /** Sorts classes or categories: by value if all are numbers, and otherwise as text. */
  public static void sort(List<String> labels) {
    NumberScanner scanner = new NumberScanner();
    labels.sort(Comparator.naturalOrder());
    labels.sort(String.CASE_INSENSITIVE_ORDER);
    if (labels.stream().noneMatch(label -> Double.isNaN(scanner.scan(label)))) {
      labels.sort(Comparator.comparingDouble(scanner::scan));
    }
  }

  /** Makes an accent one character with its letter, as most systems but macOS write it. */
  public static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_COMBINING_ACCENT) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Returns what is left of a name without its letter case and its stray spaces. */
  public static String key(String name) {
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
