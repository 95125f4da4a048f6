package dev.osga.cli.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Scans one number and keeps how it was spelt. The value is correctly rounded: up to 15 digits by
 * one exact division (Clinger, 1990), and otherwise by FastDoubleParser.
 */
public final class NumberScanner {
  private static final int EXACT_DIGITS = 15;
  private static final int LONGEST = 2_000;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final int FULL_WIDTH_OFFSET = 0xfee0;
  private static final char MINUS_SIGN = 0x2212;
  private static final char TYPESET_APOSTROPHE = 0x2019;

  private @Nullable DecimalMark mark;
  private boolean ambiguous;
  private boolean grouped;

  /** Returns the decimal mark that the last number has or implies. */
  public @Nullable DecimalMark mark() {
    return mark;
  }

  /** Returns whether the mark may as well separate thousands, as in 1,234. */
  public boolean isAmbiguous() {
    return ambiguous;
  }

  /** Returns whether points or commas surely separate thousands, as in 1,234.5. */
  public boolean isGrouped() {
    return grouped;
  }

  public double scan(String text) {
    return scan(text.toCharArray(), 0, text.length());
  }

  /** Returns the finite value, taking an ambiguous mark as decimal, or else NaN. */
  public double scan(char[] text, int from, int to) {
    grouped = false;
    double value = plain(text, from, to);
    return Double.isNaN(value) && from < to && to - from <= LONGEST
        ? typeset(Arrays.copyOfRange(text, from, to))
        : value;
  }

  private double plain(char[] text, int from, int to) {
    boolean negative = from < to && text[from] == '-';
    int first = negative || (from < to && text[from] == '+') ? from + 1 : from;
    int markAt = -1;
    long significand = 0;
    int end = first;
    for (; end < to; end++) {
      char c = text[end];
      if (c >= '0' && c <= '9') {
        significand = 10 * significand + (c - '0');
      } else if (markAt < 0 && (c == '.' || c == ',')) {
        markAt = end;
      } else {
        break;
      }
    }
    int decimals = markAt < 0 ? 0 : end - markAt - 1;
    int digits = end - first - (markAt < 0 ? 0 : 1);
    mark = markAt < 0 ? null : DecimalMark.of(text[markAt]);
    ambiguous = end == to && decimals == 3 && digits >= 4 && digits <= 6 && text[first] != '0';
    if (digits == 0 || (mark == DecimalMark.COMMA && decimals == 0)) {
      return Double.NaN;
    }
    if (end == to && digits <= EXACT_DIGITS) {
      double size = significand / POWERS_OF_TEN[decimals];
      return negative ? -size : size;
    }
    return end == to || isExponent(text, end, to) ? rounded(text, from, to, markAt) : Double.NaN;
  }

  private static boolean isExponent(char[] text, int from, int to) {
    int i = from + 1;
    if (i < to && (text[i] == '+' || text[i] == '-')) {
      i++;
    }
    int firstDigit = i;
    while (i < to && text[i] >= '0' && text[i] <= '9') {
      i++;
    }
    return (text[from] == 'e' || text[from] == 'E') && i == to && i > firstDigit;
  }

  private static double rounded(char[] text, int from, int to, int markAt) {
    if (to - from > LONGEST) {
      return Double.NaN;
    }
    double value;
    if (markAt >= 0 && text[markAt] == ',') {
      char[] copy = Arrays.copyOfRange(text, from, to);
      copy[markAt - from] = '.';
      value = JavaDoubleParser.parseDouble(copy);
    } else {
      value = JavaDoubleParser.parseDouble(text, from, to - from);
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Reads a true minus sign, full-width digits and groups of thousands. */
  private double typeset(char[] text) {
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c == MINUS_SIGN) {
        text[i] = '-';
      } else if (c >= '+' + FULL_WIDTH_OFFSET && c <= '9' + FULL_WIDTH_OFFSET) {
        text[i] = (char) (c - FULL_WIDTH_OFFSET);
      } else if (c == '\'' || c == TYPESET_APOSTROPHE || Character.isSpaceChar(c)) {
        text[i] = ' ';
      }
    }
    double value = plain(text, 0, text.length);
    if (!Double.isNaN(value) || !Character.isDigit(text[text.length - 1])) {
      return value;
    }
    Matcher groups = Grouped.PATTERN.matcher(new String(text));
    if (!groups.matches()) {
      return Double.NaN;
    }
    String separator = groups.group(1);
    char[] bare = groups.group().replace(separator, "").toCharArray();
    value = plain(bare, 0, bare.length);
    ambiguous = false;
    if (!separator.equals(" ")) {
      grouped = true;
      mark = DecimalMark.of(separator.charAt(0)).other();
    }
    return value;
  }

  private static final class Grouped {
    static final Pattern PATTERN =
        Pattern.compile("[+-]?[1-9]\\d{0,2}([ .,])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d+)?");
  }
}
