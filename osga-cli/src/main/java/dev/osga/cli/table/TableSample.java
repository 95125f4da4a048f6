package dev.osga.cli.table;

import dev.osga.cli.text.PeekedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table, split at one separator, with the kind of every cell.
 *
 * @param uncommented the rows that are no comments
 * @param width the most common number of cells in a row
 * @param failure what cut the rows short, if anything did
 */
record TableSample(
    PeekedText peeked,
    Separator separator,
    List<Row> rows,
    List<Row> uncommented,
    int width,
    @Nullable IllegalArgumentException failure) {
  private static final String EXCEL_HINT = "sep=";

  /** Splits at the chosen separator, or else at the one that makes the most regular table. */
  static TableSample of(PeekedText peeked, @Nullable Separator chosen) {
    Separator known = chosen != null ? chosen : declared(peeked);
    TableSample best = known != null ? split(peeked, known) : guess(peeked);
    if (best.failure != null && best.rows.isEmpty()) {
      throw best.failure;
    }
    return best;
  }

  private static TableSample split(PeekedText peeked, Separator separator) {
    List<Row> rows = new ArrayList<>();
    IllegalArgumentException failure = null;
    try {
      for (RowCursor cursor = new RowCursor(peeked, peeked.sample(RowCursor.END), separator);
          cursor.next(); ) {
        if (cursor.extent() > 0 && (!rows.isEmpty() || !cursor.text(0).startsWith(EXCEL_HINT))) {
          rows.add(cursor.copy());
        }
      }
    } catch (IllegalArgumentException e) {
      // The wrong separator, or the sample ends inside a quote. Reading the whole will tell.
      failure = e;
    }
    rows.subList(endOfFirstTable(rows), rows.size()).clear();
    List<Row> uncommented = rows.stream().filter(row -> !row.isComment()).toList();
    return new TableSample(peeked, separator, rows, uncommented, commonWidth(uncommented), failure);
  }

  private static @Nullable Separator declared(PeekedText peeked) {
    String first = peeked.lines().isEmpty() ? "" : peeked.lines().get(0).replace("\"", "");
    for (Separator separator : Separator.values()) {
      if (first.startsWith(EXCEL_HINT + separator.character())) {
        return separator;
      }
    }
    return null;
  }

  private static TableSample guess(PeekedText peeked) {
    String text = String.join("\n", peeked.lines());
    TableSample best = null;
    double bestScore = 0;
    for (Separator separator : Separator.values()) {
      if (text.indexOf(separator.character()) >= 0
          || (separator == Separator.SPACE && text.indexOf('\t') >= 0)) {
        TableSample sample = split(peeked, separator);
        double score = sample.score();
        if (best == null || score > bestScore) {
          best = sample;
          bestScore = score;
        }
      }
    }
    boolean oneColumn = best == null || (bestScore == 0 && best.separator == Separator.SPACE);
    return best == null || oneColumn ? split(peeked, Separator.COMMA) : best;
  }

  /** Rises with rows of equal width and with numbers; falls with text that holds a separator. */
  private double score() {
    int regular = 0;
    double cells = 0;
    double merit = 0;
    for (Row row : uncommented) {
      if (row.cells().size() == width) {
        regular++;
        for (int column = 0; column < width; column++) {
          Kind kind = row.kind(column);
          cells += kind == Kind.MISSING ? 0 : 1;
          merit += kind == Kind.NUMBER ? 1 : holdsSeparator(row.cell(column)) ? -1 : 0;
        }
      }
    }
    return width < 2 ? 0 : (double) regular / uncommented.size() * (2 + merit / Math.max(cells, 1));
  }

  private static boolean holdsSeparator(String cell) {
    return cell.indexOf(',') >= 0 || cell.indexOf(';') >= 0 || cell.indexOf('\t') >= 0;
  }

  /**
   * Returns the end of a header and its rows of numbers, if a gap and words follow, and otherwise
   * the end of the sample. A second table must not decide the width of the first.
   */
  private static int endOfFirstTable(List<Row> rows) {
    int header = -1;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!row.kinds().contains(Kind.NUMBER) && row.kinds().contains(Kind.TEXT)) {
        if (header >= 0 && i > header + 2 && row.line() > rows.get(i - 1).line() + 1) {
          return i;
        }
        header = row.extent() > 1 ? i : -1;
      } else if (header >= 0
          && (row.kinds().contains(Kind.TEXT) || row.extent() != rows.get(header).extent())) {
        header = -1;
      }
    }
    return rows.size();
  }

  private static int commonWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int common = 0;
    int most = 0;
    for (Row row : rows) {
      int size = row.cells().size();
      int count = counts.getOrDefault(size, 0) + 1;
      counts.put(size, count);
      if (count > most || (count == most && size > common)) {
        most = count;
        common = size;
      }
    }
    return common;
  }
}
