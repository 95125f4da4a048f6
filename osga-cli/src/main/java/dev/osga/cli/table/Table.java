package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.PeekedText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor over the data of a table. It knows the columns, and reads the cells. */
public final class Table {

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
  private final List<Integer> numericColumns;
  private final DataRows dataRows;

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
    this.dataRows = new DataRows(peeked, rows, sample, header, names.size());
    this.sampleRows = sample.rows();
    Row comment = search.commentAbove();
    boolean hasNames =
        header != null && (isCommentLine(header.line()) || header.kinds().contains(Kind.TEXT));
    if (comment != null && !hasNames && !Boolean.FALSE.equals(dialect.header())) {
      note(
          "the comment on line %s is no header, as it has no names that line up with the %s"
              .formatted(comment.line(), Wording.count(names.size(), "column")));
    }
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

  /** Returns the columns that hold numbers at the top of the table. */
  List<Integer> numericColumns() {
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
    dataRows.keepPlacesIn(badRows);
  }

  BadRows badRows() {
    return badRows;
  }

  /** Learns how numbers are written from the first cells of a column that will be read as such. */
  void preview(int column) {
    for (Row row : sampleRows) {
      if (row.line() >= dataRows.firstLine() && !row.isComment()) {
        numbers.preview(row.cell(column), row.line(), column);
      }
    }
  }

  /** Moves to the next row of data. */
  boolean next() {
    return dataRows.next();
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

  boolean holdsStrings(int column) {
    Set<Integer> strings = dialect.declared().strings;
    return !strings.isEmpty() && strings.contains(column);
  }

  boolean isQuoted(int column) {
    return rows.isQuoted(column);
  }

  String place(int column) {
    return "line " + rows.line() + ", " + column(column);
  }

  /** Returns the line right below the header if it has words in place of all numbers, or else 0. */
  long lineOfOtherHeader() {
    long firstLine = dataRows.firstLine();
    boolean found =
        header != null
            && sampleRows.stream()
                .filter(row -> row.line() == firstLine && !row.kinds().contains(Kind.NUMBER))
                .anyMatch(row -> numericColumns.stream().anyMatch(c -> row.kind(c) == Kind.TEXT));
    return found ? firstLine : 0;
  }

  public void note(String message) {
    streams.note(peeked.name() + ": " + message);
  }

  /** Makes the checks and reports that need the whole table. */
  void finish() {
    numbers.finish();
    dataRows.report(this::note);
    badRows.finish(streams);
  }

  private String column(int column) {
    return "column " + Wording.quote(names.get(column));
  }

  private boolean isCommentLine(long line) {
    return sampleRows.stream()
        .anyMatch(
            row -> row.line() == line && row.isComment() && !row.cell(0).equals(names.get(0)));
  }

  /** Returns why the row's cells do not fit the table's columns, or null. */
  @Nullable String shapeFault() {
    Map<Long, String> declared = dialect.declared().faults;
    if (!declared.isEmpty() && declared.containsKey(rows.line())) {
      return "line " + rows.line() + ": " + declared.remove(rows.line());
    } else if (rows.size() < names.size() || rows.extent() > names.size()) {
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
