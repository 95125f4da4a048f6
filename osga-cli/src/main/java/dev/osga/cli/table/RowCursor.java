package dev.osga.cli.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.InputLimits;
import dev.osga.cli.text.NumberScanner;
import dev.osga.cli.text.PeekedText;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;

/** A cursor over the rows of delimited text. Cells are trimmed, and numbers need no string. */
class RowCursor {
  /**
   * Follows the text as a row of its own, unless a quote is still open. The parser would accept
   * that, and swallow the rows after it. No input holds a zero character.
   */
  static final String END = "\n\0";

  final InputFile file;
  private final long skipped;
  private final boolean skipsEmptyCells;
  private final Iterator<RowCursor> records;
  private final BitSet quotedCells = new BitSet();
  private final NumberScanner scanner = new NumberScanner();
  private char[] chars = new char[1 << 10];
  private int[] bounds = new int[1 << 6];
  private int size;
  private long line;

  /** The text is a part of the peeked one, followed by {@link #END}. */
  RowCursor(PeekedText peeked, Reader text, Separator separator) {
    this.file = peeked.file();
    this.skipped = peeked.skipped();
    this.skipsEmptyCells = separator == Separator.SPACE;
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator.character())
            .trimWhitespacesAroundQuotes(true)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(InputLimits.LINE_LENGTH)
            .build(new Handler(), skipsEmptyCells ? new TabsAsSpaces(text) : text)
            .iterator();
  }

  /** Moves to the next row, which may be empty, but is none of Markdown's fences and rules. */
  boolean next() {
    try {
      while (records.hasNext()) {
        records.next();
        int length = bounds[size];
        if (length > 0 && chars[length - 1] == 0) {
          if (length > 1) {
            throw badQuote("a quote is never closed");
          }
          return false;
        }
        if (length == 0 || !isMarkdown()) {
          return true;
        }
      }
      return false;
    } catch (CsvParseException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw badQuote("a quote is never closed, or text follows a closing quote");
    }
  }

  /** Returns the line on which the row starts. */
  long line() {
    return line;
  }

  int size() {
    return size;
  }

  /** Returns the number of cells without the empty ones at the end. */
  int extent() {
    int extent = size;
    while (extent > 0 && isEmpty(extent - 1)) {
      extent--;
    }
    return extent;
  }

  boolean isEmpty(int cell) {
    return cell >= size || bounds[cell] == bounds[cell + 1];
  }

  boolean isQuoted(int cell) {
    return quotedCells.get(cell);
  }

  boolean startsWithHash() {
    return !isEmpty(0) && chars[0] == '#' && !isQuoted(0);
  }

  boolean startsWithLetter() {
    return !isEmpty(0) && Character.isLetter(chars[0]);
  }

  String text(int cell) {
    return new String(chars, bounds[cell], bounds[cell + 1] - bounds[cell]);
  }

  /** Returns the row, with the kind of each cell. */
  Row copy() {
    List<String> cells = new ArrayList<>(size);
    List<Kind> kinds = new ArrayList<>(size);
    for (int cell = 0; cell < size; cell++) {
      String text = text(cell);
      cells.add(text);
      kinds.add(
          !Double.isNaN(scan(cell))
              ? Kind.NUMBER
              : Cells.isMissing(text) ? Kind.MISSING : Kind.TEXT);
    }
    return new Row(line, cells, kinds, quotedCells.get(0, size));
  }

  /** Returns the cell's finite number by itself, whatever the table's decimal mark, or NaN. */
  double scan(int cell) {
    return scanner.scan(chars, bounds[cell], bounds[cell + 1]);
  }

  /** Returns the cell's finite number, or NaN. */
  double number(int cell, TableNumbers numbers) {
    return numbers.parse(chars, bounds[cell], bounds[cell + 1], line, cell);
  }

  private boolean isMarkdown() {
    if (chars[0] == '`') {
      return size == 1 && text(0).startsWith("```");
    }
    for (int i = 0; i < bounds[size]; i++) {
      if (chars[i] != '-' && chars[i] != ':') {
        return false;
      }
    }
    return isEmpty(0) && !isEmpty(1) && text(1).contains("---");
  }

  private IllegalArgumentException badQuote(String cause) {
    return file.refusal(
        line,
        "%s; write a quote inside a cell as \"\", check --separator, or pass a title with"
            + " --skip-lines",
        cause);
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<RowCursor> {
    @Override
    protected void handleBegin(long startingLine) {
      line = skipped + startingLine;
      size = 0;
      quotedCells.clear();
    }

    @Override
    protected void handleField(int index, char[] source, int offset, int length, boolean quoted) {
      int from = offset;
      int to = offset + length;
      while (from < to && Cells.isPadding(source[from])) {
        from++;
      }
      while (from < to && Cells.isPadding(source[to - 1])) {
        to--;
      }
      if (from == to && skipsEmptyCells && !quoted) {
        return;
      }
      int end = bounds[size] + to - from;
      if (end > chars.length || size + 1 == bounds.length) {
        grow(end);
      }
      System.arraycopy(source, from, chars, bounds[size], to - from);
      if (quoted) {
        quotedCells.set(size);
      }
      bounds[++size] = end;
    }

    private void grow(int length) {
      if (size == InputLimits.COLUMNS || length > InputLimits.LINE_LENGTH) {
        throw file.refusal(
            line,
            "the row is past the limit of %s columns or %s characters",
            InputLimits.COLUMNS,
            InputLimits.LINE_LENGTH);
      }
      if (length > chars.length) {
        chars = Arrays.copyOf(chars, Math.min(2 * length, InputLimits.LINE_LENGTH));
      }
      if (size + 1 == bounds.length) {
        bounds = Arrays.copyOf(bounds, Math.min(2 * bounds.length, InputLimits.COLUMNS + 1));
      }
    }

    @Override
    protected RowCursor buildRecord() {
      return RowCursor.this;
    }
  }

  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      for (int i = offset; i < offset + count; i++) {
        if (target[i] == '\t') {
          target[i] = ' ';
        }
      }
      return count;
    }
  }
}
