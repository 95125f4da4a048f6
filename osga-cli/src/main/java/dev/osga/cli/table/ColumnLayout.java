package dev.osga.cli.table;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the top of a table says of its columns: their names, and which of them hold no data.
 *
 * @param body the rows of the sample below the header, without comments
 * @param blank the columns with neither a name nor a value, such as the margin of a sheet
 * @param untitled the columns that the header does not name
 * @param hasRowIndex whether the first column only labels the rows
 */
record ColumnLayout(
    List<Row> body, List<String> names, BitSet blank, BitSet untitled, boolean hasRowIndex) {
  /** What pandas, R and spreadsheets call a column of row numbers. */
  private static final Set<String> INDEX_NAMES =
      Set.of("index", "id", "row", "rowid", "row_id", "rownames", "#", "no", "no.", "nr", "nr.");

  private static final Set<String> UNNAMED = Set.of("", "unnamed: 0", "...1");

  static ColumnLayout of(TableSample sample, @Nullable Row header) {
    List<Row> body =
        sample.uncommented().stream()
            .filter(row -> header == null || row.line() > header.line())
            .toList();
    List<String> titles = header == null ? List.of() : titles(sample, header, body);
    int width = header == null ? sample.width() : Math.max(titles.size(), header.cells().size());
    Set<String> taken = new HashSet<>(titles);
    List<String> names = new ArrayList<>();
    BitSet blank = new BitSet();
    BitSet untitled = new BitSet();
    for (int column = 0; column < width; column++) {
      String title = column < titles.size() ? Cells.composed(titles.get(column)) : "";
      blank.set(column, title.isEmpty() && isEmpty(body, column));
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
    boolean hasRowIndex =
        first != null
            && !blank.get(0)
            && (UNNAMED.contains(first) || (INDEX_NAMES.contains(first) && countsRows(body)));
    return new ColumnLayout(body, names, blank, untitled, hasRowIndex);
  }

  private static List<String> titles(TableSample sample, Row header, List<Row> body) {
    InputFile file = sample.peeked().file();
    List<String> titles = new ArrayList<>(header.cells().subList(0, header.extent()));
    if (sample.separator() == Separator.SPACE && titles.size() > sample.width()) {
      throw file.refusal(
          header.line(),
          "the header has %s words, but the rows have %s cells; quote names that hold a space",
          titles.size(),
          sample.width());
    }
    int longer = 0;
    for (Row row : body) {
      longer += row.extent() == titles.size() + 1 ? 1 : 0;
    }
    if (2 * longer > body.size() && header.cells().size() == titles.size()) {
      if (!startsWithRowNames(body)) {
        throw file.refusal(
            header.line(),
            "the header has %s, but the rows have one more cell; add the missing name, or"
                + " check --separator",
            Wording.count(titles.size(), "name"));
      }
      titles.add(0, "");
    }
    return titles;
  }

  /** Returns whether the first column counts up from 0 or 1. */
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
  private static boolean startsWithRowNames(List<Row> body) {
    Set<String> seen = new HashSet<>();
    for (Row row : body) {
      if (!seen.add(row.cell(0)) || (row.kind(0) != Kind.TEXT && !row.quoted().get(0))) {
        return countsRows(body);
      }
    }
    return true;
  }

  private static boolean isEmpty(List<Row> body, int column) {
    return body.stream().allMatch(row -> row.cell(column).isEmpty());
  }
}
