package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.PeekedText;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table: what its top shows of it, and the count of its rows as they are read.
 *
 * @param numericColumns the columns that hold numbers at the top
 */
public record Table(
    Dialect dialect,
    TableSample sample,
    @Nullable Row header,
    List<Integer> numericColumns,
    ColumnLayout layout,
    ColumnNames names,
    BadRows badRows) {
  /** The expected names are those that the user or the model asks for; they help find a header. */
  public static Table of(
      PeekedText peeked, Dialect dialect, BadRows badRows, List<String> expectedNames) {
    TableSample sample = TableSample.of(peeked, dialect.separator());
    checkArgument(!sample.rows().isEmpty(), "%s is empty", peeked.file());
    HeaderSearch search = new HeaderSearch(sample, expectedNames);
    Row header = search.find(dialect);
    ColumnLayout layout = ColumnLayout.of(sample, header);
    checkArgument(!layout.names().isEmpty(), "%s has no rows of data", peeked.file());
    ColumnNames names = new ColumnNames(peeked.file(), layout.names(), header != null);
    Table table =
        new Table(dialect, sample, header, search.numericColumns(), layout, names, badRows);
    table.noteHeader(search.commentAbove());
    return table;
  }

  public InputFile file() {
    return sample.peeked().file();
  }

  public boolean hasHeader() {
    return header != null;
  }

  /** Returns whether the header names the column. Others are called by their position. */
  public boolean hasTitle(int column) {
    return !layout.untitled().get(column);
  }

  /** Returns the first line that may hold data. */
  long firstLine() {
    return header != null ? header.line() + 1 : sample.rows().get(0).line();
  }

  boolean holdsStrings(int column) {
    Set<Integer> strings = dialect.declared().strings;
    return !strings.isEmpty() && strings.contains(column);
  }

  String place(long line, int column) {
    return "line " + line + ", column " + names.quoted(column);
  }

  /** Returns the line right below the header if it has words in place of all numbers, or else 0. */
  long lineOfOtherHeader() {
    boolean found =
        header != null
            && sample.rows().stream()
                .filter(row -> row.line() == firstLine() && !row.kinds().contains(Kind.NUMBER))
                .anyMatch(row -> numericColumns.stream().anyMatch(c -> row.kind(c) == Kind.TEXT));
    return found ? firstLine() : 0;
  }

  private void noteHeader(@Nullable Row commentAbove) {
    InputFile file = file();
    boolean hasNames =
        header != null && (isCommentLine(header.line()) || header.kinds().contains(Kind.TEXT));
    if (commentAbove != null && !hasNames && !Boolean.FALSE.equals(dialect.header())) {
      file.note(
          "the comment on line %s is no header, as it has no names that line up with the %s",
          commentAbove.line(), Wording.count(names.size(), "column"));
    }
    if (header == null && dialect.header() == null) {
      file.note("no header, so the columns are called 1 to %s", names.size());
    } else if (header != null && dialect.header() == null && isCommentLine(header.line())) {
      file.note(
          "the comment on line %s is taken for the header, with the names %s; give --no-header if it is none",
          header.line(), Wording.list(layout.names()));
    } else if (header != null && header.line() > sample.rows().get(0).line()) {
      file.note("line %s is the header; the lines above it are passed over", header.line());
    }
  }

  private boolean isCommentLine(long line) {
    return sample.rows().stream()
        .anyMatch(
            row -> row.line() == line && row.isComment() && !row.cell(0).equals(names.get(0)));
  }
}
