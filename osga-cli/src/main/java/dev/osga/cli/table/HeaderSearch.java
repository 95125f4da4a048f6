package dev.osga.cli.table;

import com.google.common.primitives.Ints;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row of column names among the titles, comments and data at the top of a table. A header
 * shows itself by text above columns of numbers. Where that leaves doubt, the user is asked.
 */
final class HeaderSearch {
  private final InputFile file;
  private final TableSample sample;
  private final Set<String> expectedKeys = new HashSet<>();
  private final List<Row> rows;
  private final List<Integer> numericColumns = new ArrayList<>();
  private int filledWidth;

  /** The expected names are those that the user or the model asks for. */
  HeaderSearch(TableSample sample, List<String> expectedNames) {
    this.file = sample.peeked().file();
    this.sample = sample;
    this.rows = sample.uncommented();
    for (String name : expectedNames) {
      expectedKeys.add(Cells.key(name));
    }
    List<Row> lowerHalf = rows.subList(rows.size() / 2, rows.size());
    for (int column = 0; column < sample.width(); column++) {
      int numbers = 0;
      int texts = 0;
      for (Row row : lowerHalf) {
        numbers += row.kind(column) == Kind.NUMBER ? 1 : 0;
        texts += row.kind(column) == Kind.TEXT ? 1 : 0;
      }
      if (numbers > 0 && numbers >= texts) {
        numericColumns.add(column);
      }
      filledWidth += numbers + texts > 0 ? 1 : 0;
    }
  }

  /** Returns the header, or null if the table starts with data. */
  @Nullable Row find(Dialect dialect) {
    if (Boolean.FALSE.equals(dialect.header())) {
      return null;
    }
    boolean demanded = Boolean.TRUE.equals(dialect.header());
    if (demanded && dialect.startIsKnown() && !sample.rows().get(0).cell(0).equals("#")) {
      return sample.rows().get(0);
    }
    int firstData = 0;
    while (firstData < rows.size() && !isData(rows.get(firstData))) {
      firstData++;
    }
    List<Row> top = rows.subList(0, firstData);
    List<Row> wide = top.stream().filter(this::isWide).toList();
    List<Row> names = wide.stream().filter(row -> count(row, Kind.NUMBER) == 0).toList();
    Row commented = commentedHeader();
    if (!names.isEmpty()) {
      return numericColumns.isEmpty() && commented != null ? commented : choose(names, demanded);
    } else if (commented != null || rows.isEmpty()) {
      return commented;
    } else if (!wide.isEmpty()) {
      return mixedHeader(wide.get(0), demanded);
    } else if (demanded) {
      return rows.get(firstData < rows.size() ? firstData : 0);
    } else if (!top.isEmpty()) {
      return narrowHeader(top.get(top.size() - 1));
    }
    Row first = rows.get(0);
    return hasExpectedName(first) || hasExpectedNumber(first)
        ? first
        : NumericHeader.find(rows, numericColumns, this::doubt);
  }

  List<Integer> numericColumns() {
    return numericColumns;
  }

  private boolean isData(Row row) {
    return isWide(row) && count(row, Kind.TEXT) == 0 && count(row, Kind.NUMBER) > 0;
  }

  private boolean isWide(Row row) {
    boolean onlyNumbers = !row.kinds().contains(Kind.TEXT);
    return onlyNumbers || (2 * row.filled() > filledWidth && row.cells().size() >= filledWidth - 1);
  }

  private int count(Row row, Kind kind) {
    int count = 0;
    for (int column : numericColumns) {
      count += row.kind(column) == kind ? 1 : 0;
    }
    return count;
  }

  private boolean hasExpectedName(Row row) {
    for (int column = 0; column < row.cells().size(); column++) {
      if (row.kind(column) == Kind.TEXT && expectedKeys.contains(Cells.key(row.cell(column)))) {
        return true;
      }
    }
    return false;
  }

  /** A number that is too large for a position, such as a year, can only be a name. */
  private boolean hasExpectedNumber(Row row) {
    return row.cells().stream()
        .filter(expectedKeys::contains)
        .map(Ints::tryParse)
        .anyMatch(number -> number != null && number > sample.width());
  }

  /** Chooses among rows of text: export details, group names, the header, units. */
  private Row choose(List<Row> candidates, boolean demanded) {
    Row best = candidates.get(0);
    if (numericColumns.isEmpty()) {
      Row named = candidates.stream().filter(this::hasExpectedName).findFirst().orElse(null);
      if (named == null && !demanded && recurs(best)) {
        throw doubt(best, "holds text that the rows below hold too");
      }
      return named != null ? named : best;
    }
    Row previous = best;
    for (Row row : candidates) {
      boolean afterGap = row.line() > previous.line() + 1;
      if (rank(row) > rank(best) || (rank(row) == rank(best) && afterGap)) {
        best = row;
      }
      previous = row;
    }
    return best;
  }

  private boolean recurs(Row row) {
    for (Row below : rows.subList(rows.indexOf(row) + 1, rows.size())) {
      for (int column = 0; column < row.extent(); column++) {
        if (row.kind(column) == Kind.TEXT && row.cell(column).equals(below.cell(column))) {
          return true;
        }
      }
    }
    return false;
  }

  /** An expected name outweighs a full width, and that outweighs distinct names. */
  private int rank(Row row) {
    boolean distinct = new HashSet<>(row.cells().subList(0, row.extent())).size() == row.extent();
    return (hasExpectedName(row) ? 4 : 0)
        + (row.extent() >= filledWidth ? 2 : 0)
        + (distinct ? 1 : 0);
  }

  /** Returns the comment right above the first row, if there is one. */
  @Nullable Row commentAbove() {
    int above = rows.isEmpty() ? -1 : sample.rows().indexOf(rows.get(0)) - 1;
    return above < 0 ? null : sample.rows().get(above);
  }

  private @Nullable Row commentedHeader() {
    Row comment = commentAbove();
    boolean asked = expectedKeys.stream().anyMatch(list -> ("," + list + ",").contains(",#,"));
    Row row = comment == null ? null : CommentHeader.of(comment, sample, asked);
    return row != null && count(row, Kind.NUMBER) == 0 ? row : null;
  }

  private Row mixedHeader(Row row, boolean demanded) {
    if (demanded || hasExpectedName(row) || count(row, Kind.TEXT) > count(row, Kind.NUMBER)) {
      return row;
    }
    int column = numericColumns.stream().filter(c -> row.kind(c) == Kind.TEXT).findFirst().get();
    throw doubt(
        row,
        "holds numbers, but " + Wording.quote(row.cell(column)) + " in column " + (column + 1));
  }

  /** Short text right above the data is a title, or a header that does not match the rows. */
  private Row narrowHeader(Row row) {
    if (hasExpectedName(row) && row.cells().size() == sample.width()) {
      return row;
    }
    throw file.refusal(
        row.line(),
        "this line fills %s, but the rows below have %s when split at each %s; if it is a title,"
            + " give --skip-lines %s, and if it is the header, mend it or give --separator",
        Wording.count(row.filled(), "cell"),
        filledWidth,
        Wording.optionName(sample.separator()),
        row.line());
  }

  private IllegalArgumentException doubt(Row row, String reason) {
    return file.refusal(
        row.line(),
        "this row %s; give --header if it names the columns, or --no-header if it is data",
        reason);
  }
}
