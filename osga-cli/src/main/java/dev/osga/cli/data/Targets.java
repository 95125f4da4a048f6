package dev.osga.cli.data;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.NumberScanner;
import dev.osga.models.Loss;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects the target of each row. A target arrives as a number and, only if that is NaN, as text.
 * So 1, +1 and 1.0 are one class.
 */
public final class Targets {
  private static final String BINOMIAL_ADVICE =
      "if they are proportions, give --loss binomial, with the trials as --weights";

  private final InputFile file;
  private final Loss loss;
  private final boolean optional;
  private final List<String> classes;
  private final double[] classNumbers = {Double.NaN, Double.NaN};
  private final DoubleQueue values = new DoubleQueue();

  private Targets(InputFile file, Loss loss, boolean optional, List<String> classes) {
    this.file = file;
    this.loss = loss;
    this.optional = optional;
    this.classes = new ArrayList<>(classes);
    for (int i = 0; i < classes.size(); i++) {
      classNumbers[i] = new NumberScanner().scan(classes.get(i));
    }
  }

  public static Targets toFit(InputFile file, Loss loss) {
    return new Targets(file, loss, false, List.of());
  }

  /** A row can be predicted without its target, so one that is of no use becomes NaN. */
  public static Targets toCompareWith(InputFile file, Loss loss, List<String> classes) {
    return new Targets(file, loss, true, classes);
  }

  /** Returns whether the rows are read for prediction, which needs no target. */
  public boolean areOptional() {
    return optional;
  }

  /** Returns what keeps this target from {@link #add}, or null. */
  public @Nullable String objection(double number, String text) {
    return optional ? null : fault(number, text);
  }

  /** The place of the target is put into words only if a message needs it. */
  public void add(double number, String text, Supplier<String> place) {
    if (!loss.isClassifier()) {
      values.add(fault(number, text) == null ? number : Double.NaN);
      return;
    }
    for (int i = 0; i < classes.size(); i++) {
      if (number == classNumbers[i] || Cells.composed(text).equals(classes.get(i))) {
        values.add(i);
        return;
      }
    }
    if (optional) {
      values.add(Double.NaN);
      return;
    }
    String label = Double.isNaN(number) ? Cells.composed(text) : spell(number);
    checkArgument(
        classes.size() < 2,
        "%s, %s: %s is a third class after %s, but the %s loss needs exactly two; %s",
        file,
        place.get(),
        Wording.quote(label),
        Wording.list(classes),
        loss,
        areRates(classNumbers[0], classNumbers[1], number)
            ? BINOMIAL_ADVICE
            : "mend the labels, or choose another --target or --loss");
    classNumbers[classes.size()] = number;
    values.add(classes.size());
    classes.add(label);
  }

  /** Adds a row of weight 0, whose label makes no class. */
  public void addIgnored() {
    values.add(Double.NaN);
  }

  /** Returns the targets, and puts the classes in order. Call it once, after the last row. */
  public double[] finish() {
    double[] targets = values.removeAll();
    if (loss.isClassifier() && !optional) {
      checkArgument(
          classes.size() == 2,
          "%s: the %s loss needs two classes, but every row has %s",
          file,
          loss,
          Wording.list(classes));
      if (areRates(classNumbers)) {
        file.note(
            "the targets %s are taken for class labels; %s",
            Wording.list(classes), BINOMIAL_ADVICE);
      }
      String first = classes.get(0);
      Cells.sort(classes);
      if (!classes.get(0).equals(first)) {
        Arrays.setAll(targets, i -> 1 - targets[i]);
      }
    }
    return targets;
  }

  public List<String> classes() {
    return List.copyOf(classes);
  }

  private @Nullable String fault(double number, String text) {
    if (Double.isNaN(number)) {
      return loss.isClassifier() && !Cells.isMissing(text) ? null : Cells.whyNoNumber(text);
    }
    if (loss.name().equals("binomial") && (number < 0 || number > 1)) {
      return "the binomial loss needs proportions from 0 to 1, successes divided by trials, but this is "
          + spell(number);
    }
    return number < 0 && loss.name().equals("poisson")
        ? "the poisson loss needs counts of 0 or more, but this is " + spell(number)
        : null;
  }

  private static boolean areRates(double... labels) {
    return Arrays.stream(labels).allMatch(label -> label >= 0 && label <= 1)
        && Arrays.stream(labels).anyMatch(label -> label > 0 && label < 1);
  }

  private static String spell(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
