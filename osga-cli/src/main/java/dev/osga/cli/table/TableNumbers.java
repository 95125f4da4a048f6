package dev.osga.cli.table;

import static dev.osga.cli.terminal.Wording.optionName;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DecimalMark;
import dev.osga.cli.text.NumberScanner;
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
  private final Table table;
  private @Nullable DecimalMark mark;
  private boolean groupsThousands;
  private @Nullable Witness proof;
  private @Nullable Witness doubt;

  /** Without the user's choice, the mark is learnt from the numbers. */
  TableNumbers(Table table) {
    this.table = table;
    this.mark = table.dialect().decimal();
    this.groupsThousands = mark != null;
  }

  /** Looks ahead at a column's first cells, so that 1,234.5 settles a 1,234 above it. */
  void preview(int column) {
    for (Row row : table.layout().body()) {
      String text = row.cell(column);
      if (mark == null && !Double.isNaN(scanner.scan(text)) && scanner.isGrouped()) {
        parse(text.toCharArray(), 0, text.length(), row.line(), column);
      }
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
    // Except among semicolons, 1.234 is a fraction unless the table shows otherwise.
    boolean pointIsUsual = table.sample().separator() != Separator.SEMICOLON;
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
      String against =
          proof == null
              ? "against --decimal"
              : "but " + Wording.quote(proof.text) + " on line " + proof.line + " has a";
      throw new IllegalArgumentException(
          "%s has a decimal %s, %s %s; use one decimal mark throughout"
              .formatted(describe(number), optionName(number.mark), against, optionName(mark)));
    }
  }

  private IllegalArgumentException ambiguous(Witness number) {
    return new IllegalArgumentException(
        ("%s is ambiguous; give --decimal %s if it is a fraction, or --decimal %s if the %s"
                + " separates thousands")
            .formatted(
                describe(number),
                optionName(number.mark),
                optionName(number.mark.other()),
                optionName(number.mark)));
  }

  private String describe(Witness number) {
    String place = table.place(number.line, number.column);
    return table.file() + ", " + place + ": " + Wording.quote(number.text);
  }
}
