package dev.osga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.cli.command.Readers;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.model.JsonReader;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.TextSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Runs fits and readers on text given as standard input. */
final class Commands {
  static final Path DIABETES = Path.of("..", "samples", "diabetes.csv");

  private Commands() {}

  static Outcome fit(String data, Object... options) {
    return fit(data.getBytes(UTF_8), options);
  }

  static Outcome fit(byte[] data, Object... options) {
    return Outcome.withInput(
        data, Stream.concat(Stream.of("fit", "-", "--json"), Stream.of(options)).toArray());
  }

  static Dataset read(byte[] data, String... options) throws IOException {
    return Readers.read(streams(data), options);
  }

  static Map<String, Object> json(String text) {
    try (TextSource source =
        new TextSource(new InputFile("-", streams(text.getBytes(UTF_8))), null)) {
      return JsonReader.read(source, "JSON");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, Object> solved(Outcome outcome) {
    assertThat(outcome.code()).as(outcome.out() + outcome.err()).isZero();
    return json(outcome.out());
  }

  @SuppressWarnings("unchecked")
  static Map<String, Double> coefficients(Outcome outcome) {
    return (Map<String, Double>) solved(outcome).get("coefficients");
  }

  static double number(Outcome outcome, String key) {
    return (Double) solved(outcome).get(key);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static StandardStreams streams(byte[] input) {
    PrintWriter ignored = new PrintWriter(new StringWriter());
    return new StandardStreams(new ByteArrayInputStream(input), ignored, ignored, false);
  }
}
