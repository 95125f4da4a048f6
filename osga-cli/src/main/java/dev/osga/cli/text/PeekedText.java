package dev.osga.cli.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** The first lines of a text, from which its form is learnt, and the means to read all of it. */
public final class PeekedText {
  /** Enough to show a table's form; blank lines and comments do not count. */
  private static final int LINES = 100;

  private static final int LINES_WITH_BLANKS = 100_000;

  /** Of very wide rows, only a title, a header and two rows are held. */
  private static final int FEWEST_LINES = 4;

  private static final int CHARACTERS = 1 << 20;

  private final String name;
  private final BufferedReader rest;
  private final List<String> lines = new ArrayList<>();
  private final long skipped;

  public PeekedText(TextSource source, int skipLines) throws IOException {
    this.name = source.name();
    this.rest = new BufferedReader(source, TextSource.BUFFER);
    long count = 0;
    while (count < skipLines && rest.readLine() != null) {
      count++;
    }
    this.skipped = count;
    long characters = 0;
    int filled = 0;
    while (filled < LINES
        && lines.size() < LINES_WITH_BLANKS
        && (characters < CHARACTERS || lines.size() < FEWEST_LINES)) {
      String line = rest.readLine();
      if (line == null) {
        break;
      }
      lines.add(line);
      characters += line.length();
      filled += line.isBlank() || line.startsWith("#") ? 0 : 1;
    }
  }

  public String name() {
    return name;
  }

  public List<String> lines() {
    return lines;
  }

  /** Returns how many lines of the file come before the first of {@link #lines}. */
  public long skipped() {
    return skipped;
  }

  /** Returns a reader of the first lines alone. */
  public Reader sample(String ending) {
    return new StringReader(String.join("\n", lines) + ending);
  }

  /** Returns a reader of the first lines, the rest and then the ending. Call it once. */
  public Reader whole(String ending) {
    List<Reader> parts = List.of(sample("\n"), rest, new StringReader(ending));
    return new Reader() {
      private int part;

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        for (; part < parts.size(); part++) {
          int count = parts.get(part).read(target, offset, length);
          if (count >= 0) {
            return count;
          }
        }
        return -1;
      }

      @Override
      public void close() {}
    };
  }

  /** Returns the start of a message about a line. */
  public String at(long line) {
    return name + ", line " + line;
  }
}
