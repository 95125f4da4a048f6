package dev.osga.benchmarks.constrained;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.prox.box.Box;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StreamTokenizer;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Reads an {@link Instance} from words between white space:
 *
 * <pre>
 * instance = n, start[n], domain, matrix, lower[m], upper[m], function, count, function[count]
 * domain   = a domain's text | "box", lower[n], upper[n]
 * function = count, summand[count]
 * summand  = kind, weight, k, matrix, b[m]
 * matrix   = m, starts[m + 1], indices[starts[m]], values[starts[m]]
 * </pre>
 */
final class InstanceReader {
  private final StreamTokenizer words;

  InstanceReader(Reader text) {
    words = new StreamTokenizer(text);
    words.resetSyntax();
    words.whitespaceChars(0, ' ');
    words.wordChars('!', '~');
  }

  static Instance read(Path gzipped) {
    return from(gzipped, InstanceReader::instance);
  }

  /** Reads only the number of variables. */
  static int dimension(Path gzipped) {
    return from(gzipped, InstanceReader::integer);
  }

  private static <T> T from(Path gzipped, Function<InstanceReader, T> part) {
    try (Reader text =
        new InputStreamReader(new GZIPInputStream(Files.newInputStream(gzipped)), US_ASCII)) {
      return part.apply(new InstanceReader(new BufferedReader(text)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Instance instance() {
    int n = integer();
    double[] start = numbers(n);
    String text = word();
    Domain domain = text.equals("box") ? Box.of(numbers(n), numbers(n)) : Domains.parse(text);
    SparseRows rows = matrix();
    return new Instance(
        start,
        domain,
        text.startsWith("simplex"),
        rows,
        numbers(rows.count()),
        numbers(rows.count()),
        function(),
        counted(this::function));
  }

  private Sum function() {
    return new Sum(counted(this::summand));
  }

  private Summand summand() {
    Summand.Kind kind = Summand.Kind.valueOf(word().toUpperCase(Locale.ROOT));
    double weight = number();
    int k = integer();
    SparseRows a = matrix();
    return new Summand(kind, weight, k, a, numbers(a.count()));
  }

  private SparseRows matrix() {
    int[] starts = integers(integer() + 1);
    int entries = starts[starts.length - 1];
    return new SparseRows(starts, integers(entries), numbers(entries));
  }

  private <T> List<T> counted(Supplier<T> item) {
    return Stream.generate(item).limit(integer()).toList();
  }

  private double[] numbers(int count) {
    return DoubleStream.generate(this::number).limit(count).toArray();
  }

  private int[] integers(int count) {
    return IntStream.generate(this::integer).limit(count).toArray();
  }

  private double number() {
    return Double.parseDouble(word());
  }

  private int integer() {
    return Integer.parseInt(word());
  }

  private String word() {
    try {
      if (words.nextToken() == StreamTokenizer.TT_EOF) {
        throw new IOException("the problem ends early, in line " + words.lineno());
      }
      return words.sval;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
