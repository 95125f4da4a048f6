package dev.osga.cli.text;

import static com.google.common.base.Strings.lenientFormat;

import dev.osga.cli.terminal.StandardStreams;
import java.nio.file.Path;

/**
 * A file that the user names, or standard input, and the messages about it. Their templates take
 * %s, as those of {@code checkArgument} do.
 */
public record InputFile(String argument, StandardStreams streams) {
  public boolean isStandardInput() {
    return argument.equals("-");
  }

  /** Returns a path to the file, or to whatever standard input is redirected from. */
  public Path path() {
    return Path.of(isStandardInput() ? "/dev/stdin" : argument);
  }

  public void note(String template, Object... values) {
    streams.note(this + ": " + lenientFormat(template, values));
  }

  public IllegalArgumentException refusal(long line, String template, Object... values) {
    return new IllegalArgumentException(
        this + ", line " + line + ": " + lenientFormat(template, values));
  }

  /** Returns the file's name in a message. */
  @Override
  public String toString() {
    return isStandardInput() ? "standard input" : argument;
  }
}
