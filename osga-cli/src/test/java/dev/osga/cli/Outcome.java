package dev.osga.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.cli.terminal.StandardStreams;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What the command did when run in this JVM. */
record Outcome(int code, String out, String err) {
  static Outcome osga(Object... args) {
    return withInput(new byte[0], args);
  }

  static Outcome withInput(byte[] input, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    StandardStreams streams =
        new StandardStreams(
            new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err), false);
    int code = Main.run(streams, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Asserts exit code 2, no result, and a clean message with all these parts. */
  void assertRefused(String... parts) {
    assertThat(code).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(parts).doesNotContain("unexpected failure", "Exception", "\tat ");
  }

  /** Returns the first cell of each line of predictions, with NaN for an empty one. */
  double[] predictions() {
    assertThat(code).as(err).isZero();
    return out.lines()
        .skip(1)
        .map(line -> line.split(",", -1)[0])
        .mapToDouble(cell -> cell.equals("\"\"") ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
