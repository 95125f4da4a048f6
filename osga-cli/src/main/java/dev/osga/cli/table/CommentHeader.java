package dev.osga.cli.table;

import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a comment as a header, as NumPy writes "# x y", if its names line up with the columns. */
final class CommentHeader {
  private static final String MARK = "#";
  private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|\\S+");

  private CommentHeader() {}

  /**
   * Returns the comment's names, or null. A mark that has a column to itself leaves it unnamed.
   *
   * @param markIsAskedFor whether an option or a model calls a column by the mark
   */
  static @Nullable Row of(Row comment, TableSample sample, boolean markIsAskedFor) {
    PeekedText peeked = sample.peeked();
    List<Row> body = sample.uncommented();
    List<String> cells = new ArrayList<>(comment.cells());
    List<Kind> kinds = new ArrayList<>(comment.kinds());
    String first = cells.get(0);
    boolean spaced = sample.separator() == Separator.SPACE;
    boolean linesUp = true;
    if (first.equals(MARK) && cells.size() > sample.width()) {
      cells.remove(0);
      kinds.remove(0);
      List<MatchResult> words = words(comment, peeked);
      words = words.subList(1, words.size());
      linesUp = !spaced || !mayHoldPhrases(words) || standAbove(words, body, peeked);
    } else if (first.equals(MARK) && !markIsAskedFor) {
      cells.set(0, "");
      linesUp =
          !spaced
              || ColumnLayout.countsRows(body)
              || standAbove(words(comment, peeked), body, peeked);
    } else if (first.startsWith("# ") && !first.startsWith("# of ")) {
      cells.set(0, Cells.trim(first.substring(1)));
    }
    return linesUp && cells.size() == sample.width()
        ? new Row(comment.line(), cells, kinds, new BitSet())
        : null;
  }

  /** Where some gaps are wide and others are not, two words may be one name. */
  private static boolean mayHoldPhrases(List<MatchResult> words) {
    return IntStream.range(1, words.size())
            .mapToObj(k -> words.get(k).start() - words.get(k - 1).end() > 1)
            .distinct()
            .count()
        > 1;
  }

  /** Returns whether each word lies between the neighbours of its cell, in the first row below. */
  private static boolean standAbove(List<MatchResult> words, List<Row> body, PeekedText peeked) {
    List<MatchResult> cells = words(body.get(0), peeked);
    return cells.size() == words.size()
        && IntStream.range(1, words.size())
            .allMatch(
                k ->
                    words.get(k).start() >= cells.get(k - 1).end()
                        && words.get(k - 1).end() <= cells.get(k).start());
  }

  private static List<MatchResult> words(Row row, PeekedText peeked) {
    String line = peeked.lines().get((int) (row.line() - peeked.skipped() - 1));
    return WORD.matcher(line).results().toList();
  }
}
