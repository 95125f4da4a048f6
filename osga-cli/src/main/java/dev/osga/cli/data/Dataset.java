package dev.osga.cli.data;

import com.google.common.base.Splitter;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import dev.osga.models.Matrix;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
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
  private static final Pattern NUMBERED = Pattern.compile("(columns? )(\\d[\\d, ]*) \\(from 0\\)");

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

  /** Fits the model, with names for the columns in a refusal. */
  public Fit fit(LinearModel model) {
    try {
      return model.fit(matrix, targets);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(withNames(String.valueOf(e.getMessage())), e);
    }
  }

  /** The library numbers the columns in its messages, and this names them. */
  public String withNames(String message) {
    return NUMBERED
        .matcher(message)
        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + names(found.group(2))));
  }

  private String names(String numbers) {
    return Wording.list(
        Splitter.on(", ")
            .splitToStream(numbers)
            .map(j -> features.get(Integer.parseInt(j)).name())
            .toList());
  }
}
