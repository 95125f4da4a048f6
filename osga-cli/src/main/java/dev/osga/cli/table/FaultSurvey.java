package dev.osga.cli.table;

import dev.osga.cli.table.ColumnFaults.Tally;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the faults of a whole table by column, so that one run can report them all. */
final class FaultSurvey {
  private final Table table;
  private final DataRows rows;
  private final SortedMap<Integer, ColumnFaults> columns = new TreeMap<>();
  private final ColumnFaults faultless = new ColumnFaults();
  private final Tally misshapen = new Tally();
  private @Nullable String rowFault;
  private int cells;

  FaultSurvey(Table table, DataRows rows) {
    this.table = table;
    this.rows = rows;
  }

  /** Starts on the current row, and returns whether it has a cell for each column. */
  boolean beginRow() {
    rowFault = null;
    String fault = rows.shapeFault();
    if (fault != null) {
      count(misshapen, () -> fault);
      return false;
    }
    cells++;
    if (!columns.isEmpty()) {
      columns.forEach(this::seeNumber);
    }
    return true;
  }

  /** Returns a fault of the current row, with its place, or null. */
  @Nullable String rowFault() {
    return rowFault;
  }

  /** Records a cell that is missing, or is text in place of a number. */
  void unreadable(int column) {
    String text = rows.text(column);
    ColumnFaults faults = faults(column);
    boolean isMissing = Cells.isMissing(text);
    if (!isMissing) {
      faults.seeText(text);
    }
    count(
        isMissing ? faults.missing : faults.text,
        () ->
            rows.place(column)
                + ": "
                + (isMissing || !table.holdsStrings(column)
                    ? Cells.whyNoNumber(text)
                    : "the attribute is declared a string, not a number"));
  }

  /** Records a cell that can be read, but not used. */
  void refused(int column, String cause) {
    count(faults(column).refused, () -> rows.place(column) + ": " + cause);
  }

  /** Returns a column's faults, which may be none. */
  ColumnFaults of(int column) {
    return columns.getOrDefault(column, faultless);
  }

  /** Returns the rows whose cells do not fit the columns. */
  Tally misshapen() {
    return misshapen;
  }

  /** Returns the number of cells that each column has. */
  int cells() {
    return cells;
  }

  /** Returns, say, "3 in 'age', 1 in 'city'", from left to right. */
  String losses() {
    List<String> losses = new ArrayList<>();
    columns.forEach(
        (column, faults) ->
            losses.add(faults.rows().cardinality() + " in " + table.names().quoted(column)));
    return Wording.some(losses);
  }

  private void seeNumber(int column, ColumnFaults faults) {
    double number = faults.texts().isEmpty() ? Double.NaN : rows.scan(column);
    if (!Double.isNaN(number)) {
      faults.seeNumber(number);
    }
  }

  private ColumnFaults faults(int column) {
    return columns.computeIfAbsent(column, c -> new ColumnFaults());
  }

  private void count(Tally tally, Supplier<String> fault) {
    if (tally.rows.isEmpty()) {
      tally.first = fault.get();
    }
    tally.rows.set(table.badRows().total());
    if (rowFault == null) {
      rowFault = fault.get();
    }
  }
}
