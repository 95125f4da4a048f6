package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.table.TableSample.Kind;
import dev.osga.cli.table.TableSample.Row;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the top of a table says of its columns: their names, and which of them hold no data. */
final class ColumnLayout {
  /** What pandas, R and spreadsheets call a column of row numbers. */
  private static final Set<String> INDEX_NAMES =
      Set.of("index", "id", "row", "rowid", "row_id", "rownames", "#", "no", "no.", "nr", "nr.");

  private static final Set<String> UNNAMED = Set.of("", "unnamed: 0", "...1");

  private final List<Row> body = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet blank = new BitSet();
  private final BitSet untitled = new BitSet();
  private final boolean hasRowIndex;

  ColumnLayout(PeekedText peeked, TableSample sample, @Nullable Row header) {
    for (Row row : sample.rows()) {
      if (!row.isComment() && (header == null || row.line() > header.line())) {
        body.add(row);
      }
    }
    List<String> titles = new ArrayList<>();
    if (header != null) {
      titles.addAll(header.cells().subList(0, header.extent()));
      checkArgument(
          sample.separator() != Separator.SPACE || titles.size() <= sample.width(),
          "%s: the header has %s words, but the rows have %s cells; quote names that hold a space",
          peeked.at(header.line()),
          titles.size(),
          sample.width());
      if (2 * countWithExtent(titles.size() + 1) > body.size()
          && header.cells().size() == titles.size()) {
        checkArgument(
            startsWithRowNames(),
            "%s: the header has %s, but the rows have one more cell; add the missing name, or"
                + " check --separator",
            peeked.at(header.line()),
            Wording.count(titles.size(), "name"));
        titles.add(0, "");
      }
    }
    int width = header == null ? sample.width() : Math.max(titles.size(), header.cells().size());
    Set<String> taken = new HashSet<>(titles);
    for (int column = 0; column < width; column++) {
      String title = column < titles.size() ? Cells.composed(titles.get(column)) : "";
      blank.set(column, title.isEmpty() && isEmpty(column));
      untitled.set(column, title.isEmpty());
      String position = Integer.toString(column + 1);
      names.add(
          !title.isEmpty() ? title : taken.contains(position) ? "unnamed " + position : position);
    }
    while (!names.isEmpty() && blank.get(names.size() - 1)) {
      blank.clear(names.size() - 1);
      names.remove(names.size() - 1);
    }
    String first = titles.isEmpty() ? null : Cells.key(titles.get(0));
    this.hasRowIndex =
        first != null
            && !blank.get(0)
            && (UNNAMED.contains(first) || (INDEX_NAMES.contains(first) && countsRows()));
  }

  List<String> names() {
    return names;
  }

  /** Returns the columns with neither a name nor a value, such as the margin of a sheet. */
  BitSet blank() {
    return blank;
  }

  /** Returns whether the header names the column. Others are called by their position. */
  boolean hasTitle(int column) {
    return !untitled.get(column);
  }

  /** Returns whether the first column only labels the rows. */
  boolean hasRowIndex() {
    return hasRowIndex;
  }

  /** Returns whether the first column counts up from 0 or 1. */
  boolean countsRows() {
    return countsRows(body);
  }

  static boolean countsRows(List<Row> body) {
    int start = !body.isEmpty() && body.get(0).cell(0).equals("0") ? 0 : 1;
    for (int i = 0; i < body.size(); i++) {
      if (!body.get(i).cell(0).equals(Integer.toString(start + i))) {
        return false;
      }
    }
    return body.size() > 1;
  }

  /** R's write.table puts no name above the row names. */
  private boolean startsWithRowNames() {
    Set<String> seen = new HashSet<>();
    for (Row row : body) {
      if (!seen.add(row.cell(0)) || (row.kind(0) != Kind.TEXT && !row.startsQuoted())) {
        return countsRows();
      }
    }
    return true;
  }

  private int countWithExtent(int extent) {
    int count = 0;
    for (Row row : body) {
      count += row.extent() == extent ? 1 : 0;
    }
    return count;
  }

  private boolean isEmpty(int column) {
    for (Row row : body) {
      if (!row.cell(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
