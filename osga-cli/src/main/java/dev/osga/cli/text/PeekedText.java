package dev.osga.cli.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The first lines of a text, from which its form is learnt, and the means to read all of it.
 *
 * @param skipped how many lines of the file come before the first of {@code lines}
 */
public record PeekedText(InputFile file, long skipped, List<String> lines, Reader rest) {
  /** Enough to show a table's form; blank lines and comments do not count. */
  private static final int LINES = 100;

  private static final int LINES_WITH_BLANKS = 100_000;

  /** Of very wide rows, only a title, a header and two rows are held. */
  private static final int FEWEST_LINES = 4;

  private static final int CHARACTERS = 1 << 20;

  /** Takes up text that stands in the file after so many lines. */
  public static PeekedText of(InputFile file, Reader text, long skipped) throws IOException {
    BufferedReader rest = new BufferedReader(text, TextSource.BUFFER);
    List<String> lines = new ArrayList<>();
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
      filled += line.isBlank() || line.startsWith("#") || line.startsWith("%") ? 0 : 1;
    }
    return new PeekedText(file, skipped, lines, rest);
  }

  /** Takes up a file's lines after the skipped ones, and up to the last one if that is given. */
  public static PeekedText between(TextSource source, int skipLines, @Nullable Long lastLine)
      throws IOException {
    BufferedReader text = new BufferedReader(source);
    long skipped = 0;
    while (skipped < skipLines && text.readLine() != null) {
      skipped++;
    }
    return of(
        source.file(), lastLine == null ? text : firstLines(text, lastLine - skipped), skipped);
  }

  private static Reader firstLines(BufferedReader text, long count) {
    AtomicLong read = new AtomicLong();
    return new LineReader(() -> read.getAndIncrement() < count ? text.readLine() : null);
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
}
