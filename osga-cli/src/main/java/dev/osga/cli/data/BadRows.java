package dev.osga.cli.data;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.InputLimits;
import java.util.BitSet;

/** Counts the rows of a file, and knows which of them are not in the matrix. */
public final class BadRows {
  private final InputFile file;
  private final boolean mayDrop;
  private final BitSet leftOut = new BitSet();
  private String firstFault = "";
  private int rows;
  private int bad;

  public BadRows(InputFile file, boolean mayDrop) {
    this.file = file;
    this.mayDrop = mayDrop;
  }

  /** Returns whether the user lets bad rows be left out. */
  public boolean mayDrop() {
    return mayDrop;
  }

  public void keep() {
    if (++rows > InputLimits.ROWS) {
      throw new IllegalArgumentException(
          file + " has more rows than the limit of " + InputLimits.ROWS);
    }
  }

  /**
   * Counts a bad row.
   *
   * @param fault the place and the cause, as in "line 3, column 'a': the cell is empty"
   */
  public void drop(String fault) {
    if (bad++ == 0) {
      firstFault = fault;
    }
    keepPlaces(1);
  }

  /** Counts rows that hold nothing, so that the predictions after them do not shift. */
  public void keepPlaces(int count) {
    for (int i = 0; i < count; i++) {
      leftOut.set(rows);
      keep();
    }
  }

  /** Returns whether there are bad rows that may not be dropped, or no others. */
  public boolean spoilFile() {
    return bad > 0 && (!mayDrop || leftOut.cardinality() == rows);
  }

  /** Reports the rows that are left out, and refuses a file that has no others. */
  public void finish() {
    int empty = leftOut.cardinality() - bad;
    checkArgument(rows > empty, "%s has no rows of data", file);
    checkArgument(!spoilFile(), "%s: every row is bad, the first at %s", file, firstFault);
    if (bad > 0) {
      file.note("dropped %s of %s rows, the first at %s", bad, rows, firstFault);
    }
    if (empty > 0) {
      file.note("the prediction is left empty for %s", Wording.count(empty, "empty row"));
    }
  }

  public String firstFault() {
    return firstFault;
  }

  /** Returns the number of bad rows. */
  public int count() {
    return bad;
  }

  /** Returns the number of rows, kept or not. */
  public int total() {
    return rows;
  }

  public boolean isLeftOut(int row) {
    return leftOut.get(row);
  }
}
