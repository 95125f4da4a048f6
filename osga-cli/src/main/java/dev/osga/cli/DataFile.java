package dev.osga.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.osga.cli.ColumnNames.ABSENT;

import dev.osga.cli.Selection.Input;
import dev.osga.models.Loss;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A data file or standard input, read once in either format, to fit a model or to apply one. */
record DataFile(String file, ReadOptions options, Streams streams) {
  @Nullable Path path() {
    return file.equals(ByteSource.STANDARD_INPUT) ? null : Path.of(file);
  }

  String name() {
    return ByteSource.nameOf(file);
  }

  Dataset readToFit(ColumnOptions columns, ModelOptions model) throws IOException {
    Loss loss = model.loss();
    try (TextSource text = new TextSource(file, options.encoding, streams)) {
      Head head = head(text);
      if ((options.format != null ? options.format : DataFormat.of(head)) == DataFormat.CSV) {
        Table table = new Table(head, options, columns.mentioned(), streams);
        return new TableReader(table, columns.select(table), Targets.toFit(loss))
            .read(model.hasIntercept());
      }
      checkArgument(
          columns.mentioned().isEmpty(),
          "%s is read as LIBSVM, where the label is the target and columns have no names; leave out"
              + " --target and the other column options, or give --format csv",
          name());
      return new LibsvmReader(head, options, Targets.toFit(loss), streams)
          .read(model.isConstrained());
    }
  }

  Dataset readToPredict(Model model) throws IOException {
    try (TextSource text = new TextSource(file, options.encoding, streams)) {
      Head head = head(text);
      Targets targets = Targets.toCompareWith(model);
      if (model.format() == DataFormat.LIBSVM && options.format != DataFormat.CSV) {
        return new LibsvmReader(head, options, targets, streams).read(false);
      }
      checkArgument(
          (options.format != null ? options.format : DataFormat.of(head)) == DataFormat.CSV,
          "%s is read as LIBSVM, but the model was fitted to a table; if it is one, give --format"
              + " csv",
          name());
      List<String> names = new ArrayList<>(model.coefficients().keySet());
      names.addAll(model.categories().keySet());
      Table table = new Table(head, options, names, streams);
      return new TableReader(table, match(model, table), targets).read(false);
    }
  }

  private Head head(TextSource text) throws IOException {
    int skip = options.skipLines != null ? options.skipLines : 0;
    checkArgument(skip >= 0, "--skip-lines must be 0 or more, but is %s", skip);
    return new Head(text, skip);
  }

  private Selection match(Model model, Table table) {
    List<Input> inputs = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (String name : model.coefficients().keySet()) {
      inputs.add(new Input(take(name, table.names(), taken), name, null));
    }
    for (Map.Entry<String, Map<String, Double>> column : model.categories().entrySet()) {
      Categories known = new Categories(column.getValue().keySet());
      inputs.add(new Input(take(column.getKey(), table.names(), taken), column.getKey(), known));
    }
    int target = table.names().find(model.target());
    return new Selection(inputs, taken.contains(target) ? ABSENT : target, ABSENT, false);
  }

  /** A column serves once, even if two of the model's names differ only in case. */
  private static int take(String name, ColumnNames names, Set<Integer> taken) {
    int column = names.find(name);
    if (column == ABSENT || !taken.add(column)) {
      throw names.absent(name, "that the model needs");
    }
    return column;
  }
}
