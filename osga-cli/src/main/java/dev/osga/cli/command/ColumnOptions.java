package dev.osga.cli.command;

import dev.osga.cli.table.ColumnChoice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns of a table a fit uses, and how. */
final class ColumnOptions {
  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "The column to predict (default: the last).")
  private @Nullable String target;

  @Option(
      names = "--columns",
      paramLabel = "A,B",
      description = "Predict from these columns only (default: all others).")
  private List<String> chosen = new ArrayList<>();

  @Option(names = "--ignore", paramLabel = "A,B", description = "Leave out these columns.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "A,B",
      description = "Give each category in these columns its own coefficient.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "NAME",
      description = "The column of row weights; for the binomial loss, the trials.")
  private @Nullable String weights;

  @Option(
      names = "--offset",
      paramLabel = "NAME",
      description = "Add this column to the score as it stands, as with the log of an exposure.")
  private @Nullable String offset;

  ColumnChoice choice() {
    return new ColumnChoice(target, chosen, ignored, categorical, weights, offset);
  }
}
