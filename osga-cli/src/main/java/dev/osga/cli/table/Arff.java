package dev.osga.cli.table;

import static java.io.StreamTokenizer.TT_EOF;
import static java.io.StreamTokenizer.TT_EOL;
import static java.io.StreamTokenizer.TT_WORD;
import static java.util.stream.Collectors.toSet;

import com.google.common.primitives.Ints;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.DatePattern;
import dev.osga.cli.text.DecimalMark;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.LineReader;
import dev.osga.cli.text.PeekedText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StreamTokenizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Translates Weka's attribute-relation file format into comma-separated text, line for line. The
 * attributes' names take the place of the line "@data".
 */
public final class Arff {
  private final InputFile file;
  private final StreamTokenizer tokens;
  private final List<String> names = new ArrayList<>();
  private final Declarations declared = new Declarations();

  /** What a sparse row leaves out: 0, or the first value of a nominal attribute. */
  private final List<String> omitted = new ArrayList<>();

  private long line;
  private boolean namesAreSent;

  /** Reads the declarations. */
  public Arff(PeekedText peeked) throws IOException {
    this.file = peeked.file();
    this.line = peeked.skipped();
    this.tokens = new StreamTokenizer(new BufferedReader(peeked.whole("\n")));
    tokens.resetSyntax();
    tokens.wordChars('!', 0xff);
    tokens.whitespaceChars(0, ' ');
    tokens.whitespaceChars(',', ',');
    tokens.commentChar('%');
    tokens.quoteChar('"');
    tokens.quoteChar('\'');
    tokens.ordinaryChar('{');
    tokens.ordinaryChar('}');
    tokens.eolIsSignificant(true);
    for (List<String> words = nextLine(); !startsWith(words, "@data"); words = nextLine()) {
      if (words == null) {
        throw new IllegalArgumentException(file + " is an ARFF file with no line @data");
      } else if (startsWith(words, "@attribute")) {
        declare(words);
      }
    }
  }

  /** Returns whether the first line that is no comment declares a relation. */
  public static boolean isFormatOf(PeekedText peeked) {
    for (String line : peeked.lines()) {
      String text = line.strip();
      if (!text.isEmpty() && !text.startsWith("%")) {
        return text.toLowerCase(Locale.ROOT).matches("(?s)@relation(\\s.*)?");
      }
    }
    return false;
  }

  /** Returns the table, with the file's line numbers. Call it once. */
  public PeekedText table() throws IOException {
    return PeekedText.of(file, new LineReader(this::nextRow), line - 1);
  }

  public Dialect dialect(boolean missingAsCategory) {
    return new Dialect(Separator.COMMA, DecimalMark.POINT, true, true, missingAsCategory, declared);
  }

  private void declare(List<String> words) {
    if (words.size() < 3 || words.get(2).equalsIgnoreCase(cell("relational"))) {
      throw file.refusal(line, "an ARFF attribute needs a name and a type other than relational");
    }
    boolean isNominal = words.get(2).equals("{") && words.size() > 3;
    if (isNominal) {
      declared.nominal.put(
          names.size(),
          words.stream()
              .skip(3)
              .filter(word -> !word.equals("}"))
              .map(Arff::text)
              .collect(toSet()));
    } else if (words.get(2).equalsIgnoreCase(cell("date"))) {
      declared.dates.put(
          names.size(), words.size() > 3 ? text(words.get(3)) : DatePattern.ISO.toString());
    } else if (words.get(2).equalsIgnoreCase(cell("string"))) {
      declared.strings.add(names.size());
    }
    names.add(words.get(1));
    omitted.add(isNominal ? words.get(3) : "0");
  }

  private @Nullable String nextRow() throws IOException {
    List<String> words = namesAreSent ? nextLine() : names;
    namesAreSent = true;
    if (words == null) {
      return null;
    } else if (words.lastIndexOf("{") > 0) {
      throw file.refusal(
          line, "weights in braces are not read; make them an attribute, and give --weights");
    }
    return String.join(",", words.contains("{") ? expand(words) : words);
  }

  /** Fills in a sparse row, which is written as {index value, index value}. */
  private List<String> expand(List<String> words) {
    if (words.size() % 2 != 0 || words.indexOf("}") != words.size() - 1) {
      throw file.refusal(line, "a sparse ARFF row is written as {index value, index value}");
    }
    List<String> cells = new ArrayList<>(omitted);
    Set<Integer> given = new HashSet<>();
    for (int i = 1; i < words.size() - 1; i += 2) {
      Integer index = Ints.tryParse(text(words.get(i)));
      if (index == null || index < 0 || index >= cells.size()) {
        throw file.refusal(line, "%s is no attribute's index, counted from 0", words.get(i));
      } else if (!given.add(index)) {
        declared.faults.put(line, "the index " + index + " is given twice");
      }
      cells.set(index, words.get(i + 1));
    }
    return cells;
  }

  /** Returns a line's braces and missing marks as they are, and its other words as quoted cells. */
  private @Nullable List<String> nextLine() throws IOException {
    line++;
    List<String> words = new ArrayList<>();
    for (int type = tokens.nextToken(); type != TT_EOL; type = tokens.nextToken()) {
      if (type == TT_EOF) {
        return null;
      } else if (type == '{' || type == '}') {
        words.add(Character.toString(type));
      } else {
        words.add(type == TT_WORD && tokens.sval.equals("?") ? "?" : cell(tokens.sval));
      }
    }
    return words;
  }

  private static boolean startsWith(@Nullable List<String> words, String keyword) {
    return words != null && !words.isEmpty() && words.get(0).equalsIgnoreCase(cell(keyword));
  }

  /** An escape can spell a line end, which would put the line numbers out, or a zero. */
  private static String cell(String text) {
    return '"' + Wording.safe(text).replace("\"", "\"\"") + '"';
  }

  /** Returns a word as the table will read it. */
  private static String text(String word) {
    return word.startsWith("\"")
        ? Cells.composed(Cells.trim(word.substring(1, word.length() - 1).replace("\"\"", "\"")))
        : word;
  }
}
