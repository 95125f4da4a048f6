package dev.osga.cli.text;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Text that is made a line at a time. */
public final class LineReader extends Reader {
  /** Gives the next line without its end, or null after the last. */
  public interface Lines {
    @Nullable String next() throws IOException;
  }

  private final Lines lines;
  private String line = "";
  private int position;

  public LineReader(Lines lines) {
    this.lines = lines;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (position == line.length()) {
      String next = lines.next();
      if (next == null) {
        return -1;
      }
      line = next + "\n";
      position = 0;
    }
    int count = Math.min(length, line.length() - position);
    line.getChars(position, position + count, target, offset);
    position += count;
    return count;
  }

  @Override
  public void close() {}
}
