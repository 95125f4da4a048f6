package dev.osga.cli.model;

import static com.google.common.base.Preconditions.checkArgument;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.NumberScanner;
import dev.osga.models.Loss;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A model's scores on a file, as CSV and as measures of how well they meet the targets. */
public final class Predictions {
  /** What a spreadsheet takes for the start of a formula, in ASCII and at full width. */
  private static final String FORMULA_STARTS = "=+-@\uff1d\uff0b\uff0d\uff20";

  private final SavedModel model;
  private final Dataset data;
  private final double[] scores;

  /** With {@code zeroBased}, the user vouches that the model's LIBSVM file counted from 0 too. */
  public Predictions(SavedModel model, Dataset data, InputFile file, boolean zeroBased) {
    this.model = model;
    this.data = data;
    this.scores = new double[data.matrix().rows()];
    data.matrix().apply(coefficients(file, zeroBased), scores);
    Dataset.Offsets offsets = data.offsets();
    for (int i = 0; i < scores.length; i++) {
      scores[i] += model.intercept() + (offsets == null ? 0 : offsets.values()[i]);
      if (!Double.isFinite(scores[i]) || !Double.isFinite(model.loss().predict(scores[i]))) {
        throw new IllegalArgumentException(
            file + ": the prediction for row " + rowInFile(i) + " overflows; check its values");
      }
    }
  }

  /** Writes a line for every row of the file, so a dropped or empty row has empty cells. */
  public void writeCsv(Writer out) throws IOException {
    Loss loss = model.loss();
    CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(new Quoting()).build(out);
    List<String> labels = model.classes().stream().map(Predictions::asText).toList();
    String name =
        switch (loss.name()) {
          case "logistic", "binomial" -> "probability";
          default -> labels.isEmpty() ? "prediction" : "score";
        };
    csv.writeRecord(labels.isEmpty() ? List.of(name) : List.of(name, "class"));
    int kept = 0;
    for (int row = 0; row < data.badRows().total(); row++) {
      if (data.badRows().isLeftOut(row)) {
        csv.writeRecord(labels.isEmpty() ? List.of("") : List.of("", ""));
        continue;
      }
      double score = scores[kept++];
      String value = Double.toString(loss.predict(score));
      csv.writeRecord(labels.isEmpty() ? List.of(value) : List.of(value, labels.get(sign(score))));
    }
    csv.flush();
  }

  /** Returns, say, "logistic loss 0.12, accuracy 0.95 over 20 rows". */
  public String measures() {
    Loss loss = model.loss();
    boolean isMax = loss.name().equals("max");
    double total = 0;
    int right = 0;
    int count = 0;
    for (int i = 0; i < scores.length; i++) {
      double target = data.targets()[i];
      if (!Double.isNaN(target)) {
        double value = loss.value(target, scores[i]);
        total = isMax ? Math.max(total, value) : total + value;
        right += sign(scores[i]) == target ? 1 : 0;
        count++;
      }
    }
    String unusable = "no target" + (loss.isClassifier() ? " or an unknown class" : "");
    if (count == 0) {
      return "no loss is measured, as every row has " + unusable;
    }
    return loss
        + " loss "
        + Wording.number(isMax ? total : total / count, 10)
        + (loss.isClassifier() ? ", accuracy " + Wording.number((double) right / count, 6) : "")
        + " over "
        + Wording.count(count, "row")
        + (count < scores.length ? "; " + (scores.length - count) + " more with " + unusable : "");
  }

  /** Only a LIBSVM file can hold a column that the model lacks. */
  private double[] coefficients(InputFile file, boolean zeroBased) {
    double[] coefficients = new double[data.features().size()];
    List<String> unknown = new ArrayList<>();
    for (int j = 0; j < coefficients.length; j++) {
      Feature feature = data.features().get(j);
      Double coefficient = model.coefficient(feature);
      if (coefficient != null) {
        coefficients[j] = coefficient;
      } else {
        unknown.add(feature.name());
      }
    }
    checkArgument(
        zeroBased || !unknown.contains("0"),
        "%s counts its indices from 0, but the model has no index 0; if its file counted from 0 as well, give --zero-based, and otherwise write both files the same way",
        file);
    if (!unknown.isEmpty()) {
      file.note("indices that the model lacks count as 0: %s", Wording.list(unknown));
    }
    return coefficients;
  }

  /** Returns the number of a matrix's row among all rows of the file, counted from 1. */
  private int rowInFile(int kept) {
    return 1
        + IntStream.range(0, data.badRows().total())
            .filter(row -> !data.badRows().isLeftOut(row))
            .skip(kept)
            .findFirst()
            .orElseThrow();
  }

  private static int sign(double score) {
    return score > 0 ? 1 : 0;
  }

  /** Keeps a label from acting on a terminal, or from being run by a spreadsheet. */
  private static String asText(String label) {
    String safe = Wording.safe(Cells.trim(label));
    boolean isFormula = !safe.isEmpty() && FORMULA_STARTS.indexOf(safe.charAt(0)) >= 0;
    return isFormula && Double.isNaN(new NumberScanner().scan(safe)) ? "'" + safe : safe;
  }

  /** An empty line would be skipped on reading, and many spreadsheets split at semicolons. */
  private static final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int column) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int column, String value) {
      return value.indexOf(';') >= 0;
    }
  }
}
