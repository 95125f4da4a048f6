package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Targets;
import dev.osga.cli.libsvm.LibsvmReader;
import dev.osga.cli.model.SavedModel;
import dev.osga.cli.table.Arff;
import dev.osga.cli.table.ColumnChoice;
import dev.osga.cli.table.ColumnRoles;
import dev.osga.cli.table.DateColumns;
import dev.osga.cli.table.Table;
import dev.osga.cli.table.TableReader;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.PeekedText;
import dev.osga.cli.text.TextSource;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A data file or standard input, read once in any format, to fit a model or to apply one. */
record DataFile(InputFile file, ReadOptions options) {

  Dataset readToFit(ColumnChoice columns, ModelOptions model) throws IOException {
    Targets targets = Targets.toFit(file, model.loss());
    try (TextSource text = new TextSource(file, options.encoding)) {
      PeekedText peeked = peek(text);
      if (format(peeked) == DataFormat.CSV) {
        Table table = table(peeked, columns.mentioned(), options.missingAsCategory);
        ColumnRoles roles = columns.select(table, new DateColumns(table, options.dates));
        return new TableReader(table, roles, targets).read(model.hasIntercept());
      }
      checkArgument(
          columns.mentioned().isEmpty(),
          "%s is read as LIBSVM, where the label is the target and columns have no names; leave out"
              + " --target and the other column options, or give --format csv",
          file);
      return libsvmReader(peeked, targets).read(options.zeroBased, model.isConstrained());
    }
  }

  /** The matches give the file's column for a column of the model, where the user has said. */
  Dataset readToPredict(SavedModel model, Map<String, String> matches) throws IOException {
    Targets targets = Targets.toCompareWith(file, model.loss(), model.classes());
    try (TextSource text = new TextSource(file, options.encoding)) {
      PeekedText peeked = peek(text);
      if (model.form().format() == DataFormat.LIBSVM && options.format != DataFormat.CSV) {
        checkArgument(matches.isEmpty(), "--match needs a table, but %s is read as LIBSVM", file);
        return libsvmReader(peeked, targets).read(false, false);
      }
      checkArgument(
          format(peeked) == DataFormat.CSV,
          "%s is read as LIBSVM, but the model was fitted to a table; if it is one, give --format"
              + " csv",
          file);
      List<String> expected =
          model.columns().stream().map(name -> matches.getOrDefault(name, name)).toList();
      Table table =
          table(peeked, expected, options.missingAsCategory || model.form().missingAsCategory());
      ColumnRoles roles =
          new ModelColumns(model, table, matches).roles(new DateColumns(table, options.dates));
      return new TableReader(table, roles, targets).read(false);
    }
  }

  private PeekedText peek(TextSource text) throws IOException {
    int skip = options.skipLines != null ? options.skipLines : 0;
    checkArgument(skip >= 0, "--skip-lines must be 0 or more, but is %s", skip);
    checkArgument(
        options.lastLine == null || options.lastLine > skip,
        "--last-line must be more than %s, but is %s",
        skip,
        options.lastLine);
    return PeekedText.between(text, skip, options.lastLine);
  }

  private DataFormat format(PeekedText peeked) {
    return options.format != null
        ? options.format
        : Arff.isFormatOf(peeked) ? DataFormat.CSV : DataFormat.of(peeked);
  }

  private Table table(PeekedText peeked, List<String> mentioned, boolean missingAsCategory)
      throws IOException {
    List<String> expectedNames =
        Stream.concat(mentioned.stream(), options.dates.stream().map(DateColumns::names)).toList();
    checkArgument(
        !options.zeroBased, "--zero-based needs a LIBSVM file, but %s is read as a table", file);
    if (!Arff.isFormatOf(peeked)) {
      return Table.of(peeked, options.dialect(missingAsCategory), badRows(), expectedNames);
    }
    checkArgument(
        !options.describesTable(),
        "%s is an ARFF file, whose form is fixed; leave out --separator, --decimal and --header",
        file);
    Arff arff = new Arff(peeked);
    return Table.of(arff.table(), arff.dialect(missingAsCategory), badRows(), expectedNames);
  }

  private LibsvmReader libsvmReader(PeekedText peeked, Targets targets) {
    checkArgument(
        !options.describesTable() && options.dates.isEmpty(),
        "%s is read as LIBSVM, which has no header, separator, decimal comma or dates; leave out those"
            + " options, or give --format csv",
        file);
    return new LibsvmReader(peeked, targets, badRows());
  }

  private BadRows badRows() {
    return new BadRows(file, options.dropBadRows);
  }
}
