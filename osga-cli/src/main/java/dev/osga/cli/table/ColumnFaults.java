package dev.osga.cli.table;

import dev.osga.cli.text.Cells;
import dev.osga.cli.text.DatePattern;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The cells of one column that cannot be used, and what they say of the column. */
final class ColumnFaults {
  /** What a column that should hold numbers holds. */
  enum Content {
    /** Numbers, though some cells may be spoilt. */
    NUMBERS,
    /** Numbers with a unit, a currency or a percent sign. */
    QUANTITIES,
    /** Dates that can be read only one way. */
    ISO_DATES,
    /** Dates that need a pattern. */
    OTHER_DATES,
    /** Text that seldom repeats, such as names. */
    IDENTIFIERS,
    CATEGORIES
  }

  /** The rows that have one kind of fault, and the first of them in words. */
  static final class Tally {
    final BitSet rows = new BitSet();
    String first = "";

    int count() {
      return rows.cardinality();
    }
  }

  /** Enough different texts to tell categories from names, and few enough to hold. */
  private static final int MOST_TEXTS = 1000;

  /** Up to here, different values are a scale's steps or codes; beyond, measurements or names. */
  private static final int FEW_VALUES = 12;

  /** Text in a smaller share of the rows is taken for accidents. */
  private static final double STRAY_SHARE = 0.05;

  private static final String NUMBER = "[+-]?[.,]?\\d[\\d.,]*+";
  private static final Pattern WITH_SIGN =
      Pattern.compile("[(+-]?(\\p{Sc}\\h*" + NUMBER + "|" + NUMBER + "\\h*[%\\p{Sc}])\\)?");
  private static final Pattern WITH_UNIT = Pattern.compile(NUMBER + "\\h*[\\p{L}\\u00b0/]+");

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}[./ -](\\d\\d?|\\p{L}{3,9})[./ -]|\\p{L}{3,9} \\d\\d?, )\\d{1,4}( .*)?");

  final Tally missing = new Tally();
  final Tally text = new Tally();

  /** Numbers out of range, dates of another form, and categories that are not known. */
  final Tally refused = new Tally();

  private final Set<String> texts = new LinkedHashSet<>();
  private final Set<Double> numbers = new HashSet<>();
  private int textsSeen;
  private int numbersSeen;

  void seeText(String cell) {
    if (texts.size() < MOST_TEXTS) {
      texts.add(cell);
      textsSeen++;
    }
  }

  /** Takes a number from below the column's first text. */
  void seeNumber(double number) {
    if (numbers.size() <= FEW_VALUES) {
      numbers.add(number);
      numbersSeen++;
    }
  }

  /** Returns the different texts in the order of the file, or the first thousand. */
  Collection<String> texts() {
    return texts;
  }

  /** Returns the rows with a fault of any kind. */
  BitSet rows() {
    BitSet rows = new BitSet();
    rows.or(missing.rows);
    rows.or(text.rows);
    rows.or(refused.rows);
    return rows;
  }

  /** Judges the column, which has so many cells. */
  Content content(int cells) {
    int numeric = cells - missing.count() - text.count();
    if (texts.stream().noneMatch(Cells::isWord) || (numeric > 0 && isStray(cells, numeric))) {
      return Content.NUMBERS;
    } else if (numeric == 0
        && most(cell -> cell.contains("-") && !Double.isNaN(DatePattern.ISO.days(cell)))) {
      return Content.ISO_DATES;
    } else if (most(WITH_SIGN.asMatchPredicate())
        || (texts.size() > FEW_VALUES && most(WITH_UNIT.asMatchPredicate()))) {
      return Content.QUANTITIES;
    }
    boolean allDiffer = texts.size() == cells && cells > 2;
    boolean mostDiffer = texts.size() > FEW_VALUES && 2 * texts.size() > textsSeen;
    if (allDiffer || mostDiffer || numbers.size() > FEW_VALUES) {
      return most(DATE.asMatchPredicate()) ? Content.OTHER_DATES : Content.IDENTIFIERS;
    }
    return Content.CATEGORIES;
  }

  /** Text among numbers is stray, unless it has more values or the numbers are codes: 2, 3, 4+. */
  private boolean isStray(int cells, int numeric) {
    boolean areCodes =
        !numbers.isEmpty() && numbers.size() <= FEW_VALUES && numbersSeen >= 2 * numbers.size();
    boolean isCommon = text.count() > 1 && text.count() >= STRAY_SHARE * cells;
    return !(isCommon && (areCodes || texts.size() > Math.min(numeric, FEW_VALUES)));
  }

  private boolean most(Predicate<String> test) {
    return 2 * texts.stream().filter(test).count() > texts.size();
  }
}
