package dev.osga.cli.data;

import java.util.DoubleSummaryStatistics;

import java.util.Arrays;

import dev.osga.cli.terminal.Wording;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import dev.osga.models.Matrix;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A data file as numbers.
 *
 * @param tableColumns the names of all of a table's columns, in use or not
 * @param features one for each column of the matrix
 * @param baselines the categories that the intercept stands for, which have no column
 * @param target the name of the target's column, if the file has one
 * @param targets for a classifier, positions in {@code classes}; in prediction NaN where unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Dataset(
    InputForm form,
    List<String> tableColumns,
    Matrix matrix,
    List<Feature> features,
    List<Feature> baselines,
    @Nullable String target,
    double[] targets,
    List<String> classes,
    double @Nullable [] weights,
    @Nullable Offsets offsets,
    BadRows badRows) {

  /** A column that is added to each row's score as it stands. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Offsets(String column, double[] values) {
    /** The logarithm of 7e10, which is more than all people live in a year. */
    private static final double LARGEST_LOGARITHM = 25;

    /** Returns whether none is negative, and the largest is too large or too round for a log. */
    public boolean lookRaw() {
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      double largest = range.getMax();
      return range.getMin() >= 0
          && (largest > LARGEST_LOGARITHM || (largest > 0 && largest == Math.rint(largest)));
    }
  }

  /** Fits the model. The library numbers the columns in its refusals, and this names them. */
  public Fit fit(LinearModel model) {
    try {
      return model.fit(matrix, targets);
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      Matcher column = Pattern.compile("column (\\d+) \\(from 0\\)").matcher(message);
      if (!column.find()) {
        throw e;
      }
      String name = features.get(Integer.parseInt(column.group(1))).name();
      throw new IllegalArgumentException(
          message.replace(column.group(), "column " + Wording.quote(name)), e);
    }
  }
}
