package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.osga.cli.table.ColumnNames.ABSENT;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Targets;
import dev.osga.cli.libsvm.LibsvmReader;
import dev.osga.cli.model.SavedModel;
import dev.osga.cli.table.Categories;
import dev.osga.cli.table.ColumnChoice;
import dev.osga.cli.table.ColumnNames;
import dev.osga.cli.table.ColumnRoles;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.table.Table;
import dev.osga.cli.table.TableReader;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.text.ByteSource;
import dev.osga.cli.text.PeekedText;
import dev.osga.cli.text.TextSource;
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
record DataFile(String file, ReadOptions options, StandardStreams streams) {
  @Nullable Path path() {
    return file.equals(ByteSource.STANDARD_INPUT) ? null : Path.of(file);
  }

  String name() {
    return ByteSource.nameOf(file);
  }

  Dataset readToFit(ColumnChoice columns, ModelOptions model) throws IOException {
    Loss loss = model.loss();
    try (TextSource text = new TextSource(file, options.encoding, streams)) {
      PeekedText peeked = peek(text);
      if ((options.format != null ? options.format : DataFormat.of(peeked)) == DataFormat.CSV) {
        Table table = new Table(peeked, options.dialect(), badRows(), columns.mentioned(), streams);
        return new TableReader(table, columns.select(table), Targets.toFit(loss))
            .read(model.hasIntercept());
      }
      checkArgument(
          columns.mentioned().isEmpty(),
          "%s is read as LIBSVM, where the label is the target and columns have no names; leave out"
              + " --target and the other column options, or give --format csv",
          name());
      return libsvmReader(peeked, Targets.toFit(loss)).read(model.isConstrained());
    }
  }

  Dataset readToPredict(SavedModel model) throws IOException {
    try (TextSource text = new TextSource(file, options.encoding, streams)) {
      PeekedText peeked = peek(text);
      Targets targets = Targets.toCompareWith(model.loss(), model.classes());
      if (model.format() == DataFormat.LIBSVM && options.format != DataFormat.CSV) {
        return libsvmReader(peeked, targets).read(false);
      }
      checkArgument(
          (options.format != null ? options.format : DataFormat.of(peeked)) == DataFormat.CSV,
          "%s is read as LIBSVM, but the model was fitted to a table; if it is one, give --format"
              + " csv",
          name());
      List<String> names = new ArrayList<>(model.coefficients().keySet());
      names.addAll(model.categories().keySet());
      Table table = new Table(peeked, options.dialect(), badRows(), names, streams);
      return new TableReader(table, match(model, table), targets).read(false);
    }
  }

  private BadRows badRows() {
    return new BadRows(name(), options.dropBadRows);
  }

  private LibsvmReader libsvmReader(PeekedText peeked, Targets targets) {
    checkArgument(
        !options.describesTable(),
        "%s is read as LIBSVM, which has no header, separator or decimal comma; leave out those"
            + " options, or give --format csv",
        name());
    return new LibsvmReader(peeked, targets, badRows(), streams);
  }

  private PeekedText peek(TextSource text) throws IOException {
    int skip = options.skipLines != null ? options.skipLines : 0;
    checkArgument(skip >= 0, "--skip-lines must be 0 or more, but is %s", skip);
    return new PeekedText(text, skip);
  }

  private ColumnRoles match(SavedModel model, Table table) {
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
    return new ColumnRoles(inputs, taken.contains(target) ? ABSENT : target, ABSENT, false);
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
