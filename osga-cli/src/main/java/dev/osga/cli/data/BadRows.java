package dev.osga.cli.data;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.text.InputLimits;
import java.util.BitSet;

/** Counts the rows of a file, and refuses a bad one unless the user lets it be dropped. */
public final class BadRows {
  private final String source;
  private final boolean mayDrop;
  private final BitSet dropped = new BitSet();
  private String firstFault = "";
  private int rows;

  public BadRows(String source, boolean mayDrop) {
    this.source = source;
    this.mayDrop = mayDrop;
  }

  public void keep() {
    if (++rows > InputLimits.ROWS) {
      throw new IllegalArgumentException(
          source + " has more rows than the limit of " + InputLimits.ROWS);
    }
  }

  /**
   * Counts a bad row, or refuses the file.
   *
   * @param fault the place and the cause, as in "line 3, column 'a': the cell is empty"
   * @param mend what else the user can do
   */
  public void reject(String fault, String mend) {
    checkArgument(
        mayDrop, "%s, %s; %s, or leave out such rows with --drop-bad-rows", source, fault, mend);
    if (dropped.isEmpty()) {
      firstFault = fault;
    }
    dropped.set(rows);
    keep();
  }

  /** Reports the dropped rows, and refuses a file that has no others. */
  public void finish(StandardStreams streams) {
    checkArgument(rows > 0, "%s has no rows of data", source);
    checkArgument(count() < rows, "%s: every row is bad, the first at %s", source, firstFault);
    if (count() > 0) {
      streams.note(
          source + ": dropped " + count() + " of " + rows + " rows, the first at " + firstFault);
    }
  }

  public int count() {
    return dropped.cardinality();
  }

  /** Returns the number of rows, kept or dropped. */
  public int total() {
    return rows;
  }

  public boolean isDropped(int row) {
    return dropped.get(row);
  }
}
