package dev.osga.cli.table;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DecimalMark;
import dev.osga.cli.text.NumberScanner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, which all have the same decimal mark.
 *
 * <p>A number such as 1,234 is taken as a fraction at first. It is refused unless another number,
 * such as 12,5, bears that out by the end of the table. It is taken as thousands only on the user's
 * word or after a number such as 1,234.5.
 */
final class TableNumbers {
  private record Witness(DecimalMark mark, String text, long line, int column) {}

  private final NumberScanner scanner = new NumberScanner();
  private final String source;
  private final IntFunction<String> columnName;
  private final boolean pointIsUsual;
  private @Nullable DecimalMark mark;
  private boolean groupsThousands;
  private @Nullable Witness proof;
  private @Nullable Witness doubt;

  /**
   * @param chosen the user's choice, or null to learn the mark from the numbers
   * @param pointIsUsual whether 1.234 is a fraction unless the table shows otherwise
   */
  TableNumbers(
      String source,
      IntFunction<String> columnName,
      @Nullable DecimalMark chosen,
      boolean pointIsUsual) {
    this.source = source;
    this.columnName = columnName;
    this.mark = chosen;
    this.groupsThousands = chosen != null;
    this.pointIsUsual = pointIsUsual;
  }

  /** Looks ahead at a cell, so that 1,234.5 settles a 1,234 above it. */
  void preview(String text, long line, int column) {
    if (mark == null && !Double.isNaN(scanner.scan(text)) && scanner.isGrouped()) {
      parse(text.toCharArray(), 0, text.length(), line, column);
    }
  }

  /** Returns the finite number, or NaN if the text is none. */
  double parse(char[] text, int from, int to, long line, int column) {
    double value = scanner.scan(text, from, to);
    DecimalMark seen = scanner.mark();
    if (seen == null || Double.isNaN(value)) {
      return value;
    }
    groupsThousands |= scanner.isGrouped();
    boolean sameDoubt = scanner.isAmbiguous() && doubt != null && doubt.mark == seen;
    if (seen == mark || sameDoubt) {
      return value;
    }
    if (scanner.isAmbiguous() && mark != null && groupsThousands) {
      return Math.rint(1000 * value);
    }
    learn(new Witness(seen, new String(text, from, to - from), line, column));
    return value;
  }

  /** Refuses the table if a number is still in doubt. */
  void finish() {
    if (doubt != null && !(doubt.mark == DecimalMark.POINT && pointIsUsual)) {
      throw ambiguous(doubt);
    }
  }

  private void learn(Witness number) {
    if (doubt != null && doubt.mark != number.mark) {
      throw ambiguous(doubt);
    } else if (scanner.isAmbiguous() && mark != null) {
      throw ambiguous(number);
    } else if (scanner.isAmbiguous()) {
      doubt = number;
    } else if (mark == null) {
      mark = number.mark;
      proof = number;
      doubt = null;
    } else {
      throw new IllegalArgumentException(
          describe(number)
              + " has a decimal "
              + Wording.optionName(number.mark)
              + (proof == null
                  ? ", against --decimal "
                  : ", but " + Wording.quote(proof.text) + " on line " + proof.line + " has a ")
              + Wording.optionName(mark)
              + "; use one decimal mark throughout");
    }
  }

  private IllegalArgumentException ambiguous(Witness number) {
    return new IllegalArgumentException(
        describe(number)
            + " is ambiguous; give --decimal "
            + Wording.optionName(number.mark)
            + " if it is a fraction, or --decimal "
            + Wording.optionName(number.mark.other())
            + " if the "
            + Wording.optionName(number.mark)
            + " separates thousands");
  }

  private String describe(Witness number) {
    return source
        + ", line "
        + number.line
        + ", "
        + columnName.apply(number.column)
        + ": "
        + Wording.quote(number.text);
  }
}
