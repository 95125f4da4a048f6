package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.cli.data.Feature;
import dev.osga.cli.table.ColumnNames;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import dev.osga.spi.DomainOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.TypeConversionException;

/** The value of one {@code --bound}. */
record CoefficientBound(String name, double lower, double upper) {
  static CoefficientBound parse(String text) {
    int equals = text.lastIndexOf('=');
    int colon = text.lastIndexOf(':');
    checkArgument(
        equals > 0 && colon > equals,
        "--bound %s is not NAME=LOW:HIGH, as in age=0:1, age=0: or age=:1",
        Wording.quote(text));
    double lower = side(text.substring(equals + 1, colon), Double.NEGATIVE_INFINITY);
    double upper = side(text.substring(colon + 1), Double.POSITIVE_INFINITY);
    checkArgument(lower <= upper, "--bound %s: the lower bound is above the upper", text);
    return new CoefficientBound(text.substring(0, equals), lower, upper);
  }

  /** Returns the box in which the bounds hold, and the other coefficients are free. */
  static Domain box(List<CoefficientBound> bounds, List<Feature> features, InputFile file) {
    ColumnNames names = new ColumnNames(file, features.stream().map(Feature::name).toList(), true);
    double[] lower = new double[features.size()];
    double[] upper = new double[features.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    for (CoefficientBound bound : bounds) {
      int column = names.find(bound.name);
      if (column == ColumnNames.ABSENT) {
        throw names.absent(List.of(bound.name), "with a coefficient for --bound");
      }
      lower[column] = Math.max(lower[column], bound.lower);
      upper[column] = Math.min(upper[column], bound.upper);
      checkArgument(
          lower[column] <= upper[column],
          "the bounds on %s contradict each other",
          Wording.quote(bound.name));
    }
    return Domains.parse(
        "box:lower=" + DomainOptions.format(lower) + ",upper=" + DomainOptions.format(upper));
  }

  private static double side(String text, double open) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    try {
      return word.isEmpty() || word.equals(open < 0 ? "-inf" : "inf")
          ? open
          : OptionValues.number(word);
    } catch (TypeConversionException e) {
      throw new IllegalArgumentException("--bound: " + e.getMessage(), e);
    }
  }
}
