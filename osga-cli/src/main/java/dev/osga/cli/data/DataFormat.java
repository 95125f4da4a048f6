package dev.osga.cli.data;

import dev.osga.cli.text.PeekedText;
import java.util.Locale;
import java.util.StringTokenizer;

/** The kinds of data file. CSV stands for a table with any separator. */
public enum DataFormat {
  CSV,
  LIBSVM;

  /** Takes a file for LIBSVM if most lines of several words are a label and index:value pairs. */
  public static DataFormat of(PeekedText peeked) {
    int votes = 0;
    boolean anyVote = false;
    for (String line : peeked.lines()) {
      int comment = line.indexOf('#');
      StringTokenizer words = new StringTokenizer(comment < 0 ? line : line.substring(0, comment));
      String first = words.hasMoreTokens() ? words.nextToken() : "";
      if (words.hasMoreTokens() || isPair(first) || first.contains(",") || first.contains(";")) {
        boolean pairs = words.hasMoreTokens() || isPair(first);
        while (pairs && words.hasMoreTokens()) {
          pairs = isPair(words.nextToken());
        }
        votes += pairs ? 1 : -1;
        anyVote = true;
      }
    }
    if (anyVote) {
      return votes >= 0 ? LIBSVM : CSV;
    }
    return peeked.file().toString().toLowerCase(Locale.ROOT).contains("svm") ? LIBSVM : CSV;
  }

  private static boolean isPair(String word) {
    int colon = word.startsWith("-") ? 1 : 0;
    while (colon < word.length() && Character.isDigit(word.charAt(colon))) {
      colon++;
    }
    boolean indexed = colon > 0 && word.startsWith(":", colon) && word.lastIndexOf(':') == colon;
    return word.startsWith("qid:") || (indexed && !word.contains(",") && !word.contains(";"));
  }
}
