package dev.osga.cli.libsvm;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.DecimalMark;
import dev.osga.cli.text.InputLimits;
import dev.osga.cli.text.NumberScanner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One line of a LIBSVM file: {@code label [qid:n] index:value ... [# comment]}. Reusable. */
final class LibsvmLine {
  private final NumberScanner scanner = new NumberScanner();
  private char[] text = new char[1 << 10];
  private int length;
  private int wordStart;
  private int wordEnd;
  private int[] indices = new int[1 << 6];
  private double[] values = new double[indices.length];
  private int count;
  private double label;
  private String labelText = "";

  /** Takes up a line, and returns whether it holds more than a comment. */
  boolean start(String line) {
    int comment = line.indexOf('#');
    length = comment < 0 ? line.length() : comment;
    if (length > text.length) {
      text = new char[2 * length];
    }
    line.getChars(0, length, text, 0);
    wordEnd = 0;
    return nextWord();
  }

  /** Reads the line, and returns what is wrong with it, or null. */
  @Nullable String parse() {
    count = 0;
    boolean hasLabel = colon() == wordEnd;
    label = hasLabel ? number(wordStart) : Double.NaN;
    labelText = hasLabel && Double.isNaN(label) ? word() : "";
    if (labelText.contains(",")) {
      return Wording.quote(labelText) + " is not a single label";
    }
    boolean rising = true;
    for (boolean more = !hasLabel || nextWord(); more; more = nextWord()) {
      if (count == 0 && text[wordStart] == 'q' && word().startsWith("qid:")) {
        continue;
      }
      String fault = readPair();
      if (fault != null) {
        return fault;
      }
      rising &= count == 1 || indices[count - 1] > indices[count - 2];
    }
    return rising ? null : repeatedIndex();
  }

  boolean hasLabel() {
    return !Double.isNaN(label) || !labelText.isEmpty();
  }

  double label() {
    return label;
  }

  /** Returns the label if it is no number, and otherwise nothing. */
  String labelText() {
    return labelText;
  }

  int count() {
    return count;
  }

  int index(int entry) {
    return indices[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  private @Nullable String readPair() {
    int colon = colon();
    if (colon == wordStart || colon == wordEnd) {
      return Wording.quote(word()) + " is not index:value";
    }
    long index = 0;
    for (int i = wordStart; i < colon; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return "the index in " + Wording.quote(word()) + " is not a whole number of 0 or more";
      }
      index = 10 * index + (text[i] - '0');
      if (index > InputLimits.LIBSVM_INDEX) {
        return "the index in "
            + Wording.quote(word())
            + " is past the limit of "
            + InputLimits.LIBSVM_INDEX;
      }
    }
    double value = number(colon + 1);
    if (Double.isNaN(value)) {
      return "the value in " + Wording.quote(word()) + " is not a finite number such as 0.5";
    }
    if (count == indices.length) {
      indices = Arrays.copyOf(indices, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    indices[count] = (int) index;
    values[count++] = value;
    return null;
  }

  private @Nullable String repeatedIndex() {
    int[] sorted = Arrays.copyOf(indices, count);
    Arrays.sort(sorted);
    for (int k = 1; k < count; k++) {
      if (sorted[k] == sorted[k - 1]) {
        return "the index " + sorted[k] + " is given twice";
      }
    }
    return null;
  }

  /** The format has neither decimal commas nor groups of thousands. */
  private double number(int from) {
    double value = scanner.scan(text, from, wordEnd);
    return scanner.mark() == DecimalMark.COMMA || scanner.isGrouped() ? Double.NaN : value;
  }

  private boolean nextWord() {
    wordStart = wordEnd;
    while (wordStart < length && Cells.isPadding(text[wordStart])) {
      wordStart++;
    }
    wordEnd = wordStart;
    while (wordEnd < length && !Cells.isPadding(text[wordEnd])) {
      wordEnd++;
    }
    return wordStart < length;
  }

  private int colon() {
    int colon = wordStart;
    while (colon < wordEnd && text[colon] != ':') {
      colon++;
    }
    return colon;
  }

  private String word() {
    return new String(text, wordStart, wordEnd - wordStart);
  }
}
