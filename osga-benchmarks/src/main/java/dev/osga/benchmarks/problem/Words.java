package dev.osga.benchmarks.problem;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a text's words, which lie between white space, one after another. */
public final class Words {
  private final Iterator<String> words;

  public Words(String text) {
    words = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(text).iterator();
  }

  public static Words in(Path file) {
    return new Words(Project.read(file));
  }

  public String word() {
    checkState(words.hasNext(), "the text ends early");
    return words.next();
  }

  public int integer() {
    return Integer.parseInt(word());
  }

  public double number() {
    return Double.parseDouble(word().replace("inf", "Infinity"));
  }

  public int[] integers(int count) {
    return IntStream.generate(this::integer).limit(count).toArray();
  }

  public double[] numbers(int count) {
    return Points.of(count, i -> number());
  }

  public double[][] matrix(int rows, int columns) {
    return Stream.generate(() -> numbers(columns)).limit(rows).toArray(double[][]::new);
  }

  /** Reads a count, and then as many items. */
  public <T> List<T> counted(Supplier<T> item) {
    return Stream.generate(item).limit(integer()).toList();
  }
}
