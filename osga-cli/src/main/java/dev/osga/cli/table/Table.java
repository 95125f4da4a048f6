package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor over the data of a table. It passes over titles, comments and empty rows. */
public final class Table {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final PeekedText peeked;
  private final StandardStreams streams;
  private final Separator separator;
  private final ColumnLayout layout;
  private final ColumnNames names;
  private final int[] blankColumns;
  private final TableNumbers numbers;
  private final BadRows badRows;
  private final RowCursor rows;
  private final List<Row> sampleRows;
  private final Dialect dialect;
  private final @Nullable Row header;
  private final int numericColumns;
  private final long firstLine;
  private boolean keepsPlaces;
  private int blankLines;
  private long comments;
  private String lastLabel = "";
  private long lastLine;

  /** The expected names are those that the user or the model asks for; they help find a header. */
  public Table(
      PeekedText peeked,
      Dialect dialect,
      BadRows badRows,
      List<String> expectedNames,
      StandardStreams streams) {
    TableSample sample = TableSample.of(peeked, dialect.separator());
    checkArgument(!sample.rows().isEmpty(), "%s is empty", peeked.name());
    HeaderSearch search = new HeaderSearch(peeked, sample, expectedNames);
    Row header = search.find(dialect);
    this.peeked = peeked;
    this.streams = streams;
    this.dialect = dialect;
    this.header = header;
    this.numericColumns = search.numericColumns();
    this.separator = sample.separator();
    this.layout = new ColumnLayout(peeked, sample, header);
    checkArgument(!layout.names().isEmpty(), "%s has no rows of data", peeked.name());
    this.names = new ColumnNames(peeked.name(), layout.names(), header != null);
    this.blankColumns = layout.blank().stream().toArray();
    this.numbers =
        new TableNumbers(
            peeked.name(), this::column, dialect.decimal(), separator != Separator.SEMICOLON);
    this.badRows = badRows;
    this.rows = RowCursor.ofWhole(peeked, separator);
    this.firstLine = header != null ? header.line() + 1 : sample.rows().get(0).line();
    this.sampleRows = sample.rows();
    if (header == null && dialect.header() == null) {
      note("no header, so the columns are called 1 to " + names.size());
    } else if (header != null && dialect.header() == null && isCommentLine(header.line())) {
      note(
          "the comment on line %s is taken for the header, with the names %s; give --no-header if it is none"
              .formatted(header.line(), Wording.list(layout.names())));
    } else if (header != null && header.line() > sample.rows().get(0).line()) {
      note("line " + header.line() + " is the header; the lines above it are passed over");
    }
  }

  public String source() {
    return peeked.name();
  }

  ColumnLayout layout() {
    return layout;
  }

  public ColumnNames names() {
    return names;
  }

  /** Returns how many columns hold numbers at the top of the table. */
  int numericColumns() {
    return numericColumns;
  }

  StandardStreams streams() {
    return streams;
  }

  Dialect dialect() {
    return dialect;
  }

  @Nullable Row header() {
    return header;
  }

  public boolean hasHeader() {
    return header != null;
  }

  /** Returns whether the header names the column. Others are called by their position. */
  public boolean hasTitle(int column) {
    return layout.hasTitle(column);
  }

  /** From now on counts empty rows, since each row of the file needs its line of output. */
  void keepPlaces() {
    keepsPlaces = true;
  }

  BadRows badRows() {
    return badRows;
  }

  /** Learns how numbers are written from the first cells of a column that will be read as such. */
  void preview(int column) {
    for (Row row : sampleRows) {
      if (row.line() >= firstLine && !row.isComment()) {
        numbers.preview(row.cell(column), row.line(), column);
      }
    }
  }

  /** Moves to the next row of data. */
  boolean next() {
    while (rows.next()) {
      if (rows.extent() == 0) {
        countEmptyRow();
      } else if (rows.line() >= firstLine && !passComment()) {
        badRows.keepPlaces(blankLines);
        blankLines = 0;
        lastLabel = rows.startsWithLetter() ? rows.text(0) : "";
        lastLine = rows.line();
        return true;
      }
    }
    return false;
  }

  long line() {
    return rows.line();
  }

  Row row() {
    return rows.copy();
  }

  /** Returns the cell's finite number or NaN, and learns nothing of the decimal mark from it. */
  double scan(int column) {
    return rows.scan(column);
  }

  /** Returns the cell's finite number, or NaN. */
  double number(int column) {
    return rows.number(column, numbers);
  }

  String text(int column) {
    return rows.text(column);
  }

  boolean isQuoted(int column) {
    return rows.isQuoted(column);
  }

  String place(int column) {
    return "line " + rows.line() + ", " + column(column);
  }

  /**
   * Returns the line right below the header if it holds no number, as a header would, or else 0.
   */
  long lineOfOtherHeader() {
    boolean found =
        header != null
            && sampleRows.stream()
                .anyMatch(row -> row.line() == firstLine && !row.kinds().contains(Kind.NUMBER));
    return found ? firstLine : 0;
  }

  void note(String message) {
    streams.note(peeked.name() + ": " + message);
  }

  /** Makes the checks and reports that need the whole table. */
  void finish() {
    numbers.finish();
    if (comments > 0) {
      note("passed over " + Wording.count(comments, "comment line") + ", marked by #");
    }
    badRows.finish(streams);
    if (TOTALS.contains(Cells.key(lastLabel))) {
      note(
          "the last row is labelled "
              + Wording.quote(lastLabel)
              + "; if it is no data, give --last-line "
              + (lastLine - 1));
    }
  }

  private String column(int column) {
    return "column " + Wording.quote(names.get(column));
  }

  private boolean isCommentLine(long line) {
    return sampleRows.stream()
        .anyMatch(
            row -> row.line() == line && row.isComment() && !row.cell(0).equals(names.get(0)));
  }

  /** A row of separators is a row. A blank line is one only above data in a single column. */
  private void countEmptyRow() {
    if (!keepsPlaces || (header != null && rows.line() < firstLine)) {
      return;
    }
    if (rows.size() > 1 || rows.isQuoted(0)) {
      badRows.keepPlaces(blankLines + 1);
      blankLines = 0;
    } else if (names.size() == 1) {
      blankLines++;
    }
  }

  private boolean passComment() {
    if (!isComment()) {
      return false;
    }
    // An address such as "# 5 Main St" would lose its line of output.
    if (keepsPlaces
        && names.size() > 1
        && rows.size() == names.size()
        && separator != Separator.SPACE
        && startsWithText()) {
      throw new IllegalArgumentException(
          peeked.at(rows.line())
              + ": this may be a row or a comment; put its first cell in quotes, or delete the line");
    }
    comments++;
    return true;
  }

  private boolean startsWithText() {
    return rows.extent() > 1 && sampleRows.stream().noneMatch(row -> row.kind(0) == Kind.NUMBER);
  }

  /** A full row that starts with #12 or #N/A is data. */
  private boolean isComment() {
    if (!rows.startsWithHash()) {
      return false;
    }
    String first = rows.text(0);
    return first.startsWith("# ")
        || (first.equals("#") && separator == Separator.SPACE)
        || (!Cells.isMissing(first) && (rows.extent() == 1 || rows.size() < names.size()));
  }

  /** Returns why the row's cells do not fit the table's columns, or null. */
  @Nullable String shapeFault() {
    if (rows.size() < names.size() || rows.extent() > names.size()) {
      return "line %s: the row has %s, but the table has %s%s"
          .formatted(
              rows.line(),
              Wording.count(rows.size(), "cell"),
              Wording.count(names.size(), "column"),
              rows.size() < names.size()
                  ? ""
                  : "; quote any cell that holds a " + Wording.optionName(separator));
    }
    for (int column : blankColumns) {
      if (!rows.isEmpty(column)) {
        return place(column)
            + ": "
            + Wording.quote(text(column))
            + " stands in an empty column; name the column";
      }
    }
    return null;
  }
}
