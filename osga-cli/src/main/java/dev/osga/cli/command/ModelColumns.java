package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.osga.cli.table.ColumnNames.ABSENT;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Ints;
import dev.osga.cli.data.DataFormat;
import dev.osga.cli.model.SavedModel;
import dev.osga.cli.table.Categories;
import dev.osga.cli.table.ColumnRoles;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.table.ColumnRoles.Origin;
import dev.osga.cli.table.DateColumns;
import dev.osga.cli.table.Table;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DatePattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds a model's columns in a table: by name, by position between headerless files of one shape,
 * or where the user says. Only a model with no record of its file's shape is applied on a guess.
 */
final class ModelColumns {
  private final SavedModel model;
  private final Table table;
  private final boolean positional;

  /** Such a model takes whichever column has the name, as the release that saved it did. */
  private final boolean byNameAlone;

  private final Map<String, Integer> matched = new HashMap<>();
  private final Set<Integer> taken = new HashSet<>();
  private final List<String> absent = new ArrayList<>();

  ModelColumns(SavedModel model, Table table, Map<String, String> matches) {
    this.model = model;
    this.table = table;
    this.positional = isPositional(model);
    this.byNameAlone = model.form().header() == null && matches.isEmpty();
    List<String> known = new ArrayList<>(model.columns());
    known.add(model.target());
    matches.forEach(
        (name, column) -> {
          checkArgument(
              known.contains(name),
              "--match: the model has no column %s, only %s",
              Wording.quote(name),
              Wording.list(known));
          int place = table.names().resolve("--match", column);
          checkArgument(
              taken.add(place), "--match uses the column %s twice", Wording.quote(column));
          matched.put(name, place);
        });
  }

  ColumnRoles roles(DateColumns dates) {
    if (positional && !table.hasHeader() && matched.isEmpty() && !byNameAlone && !hasShape()) {
      throw otherShape();
    }
    List<Input> inputs = new ArrayList<>();
    for (String name : model.coefficients().keySet()) {
      int column = need(name);
      // The model decides what is time, and the file how that is written.
      DatePattern fitted = model.form().dates().get(name);
      inputs.add(
          new Input(column, name, null, fitted == null ? null : dates.pattern(column, fitted)));
    }
    for (Map.Entry<String, Map<String, Double>> column : model.categories().entrySet()) {
      inputs.add(
          new Input(
              need(column.getKey()),
              column.getKey(),
              new Categories(column.getValue().keySet()),
              null));
    }
    int offset = model.offset() == null ? ABSENT : need(model.offset());
    if (!absent.isEmpty()) {
      throw refusal();
    } else if (byNameAlone && isGuess()) {
      table
          .file()
          .note(
              "the model does not record the shape of its file, so its columns %s are taken to be those so called here; if they are not, give --match MODEL=FILE",
              Wording.list(model.columns()));
    }
    dates.checkUsedBy(inputs);
    return new ColumnRoles(inputs, take(model.target()), ABSENT, offset, Origin.MODEL);
  }

  private int need(String name) {
    int column = take(name);
    if (column == ABSENT) {
      absent.add(name);
    }
    return column;
  }

  /** A column serves once, even if two of the model's names differ only in case. */
  private int take(String name) {
    Integer chosen = matched.get(name);
    if (chosen != null) {
      return chosen;
    }
    int column = table.names().find(name);
    boolean found = column != ABSENT && (byNameAlone || meansTheSame(column));
    return found && taken.add(column) ? column : ABSENT;
  }

  private boolean isGuess() {
    return table.hasHeader()
        ? !model.columns().stream().map(table.names()::find).allMatch(this::meansTheSame)
        : !positional || !hasShape();
  }

  /** The name 1 may be a position in one file, and a title in the other. */
  private boolean meansTheSame(int column) {
    if (!table.hasHeader()) {
      return positional && matched.isEmpty();
    }
    return !positional || (table.hasTitle(column) && table.names().find("0") == ABSENT);
  }

  /** Early model files do not say whether there was a header, but their names show it. */
  private static boolean isPositional(SavedModel model) {
    Boolean header = model.form().header();
    return header != null
        ? !header
        : model.columns().stream().allMatch(name -> position(name) > 0)
            && (position(model.target()) > 0 || model.form().format() == DataFormat.LIBSVM);
  }

  /** The same width will do, and so will a narrower file that loses only columns at the end. */
  private boolean hasShape() {
    int width = table.names().size();
    return width == fittedWidth()
        || (width >= lastInput() && width < fittedWidth() && lastInput() == model.columns().size());
  }

  private int lastInput() {
    return model.columns().stream().mapToInt(ModelColumns::position).max().orElseThrow();
  }

  /** Returns the recorded width, or else the least that the names allow. */
  private int fittedWidth() {
    return Math.max(model.form().width(), Math.max(lastInput(), position(model.target())));
  }

  private IllegalArgumentException otherShape() {
    int width = table.names().size();
    String examples = "";
    if (width > fittedWidth()) {
      examples =
          ", as in %s if the extra columns come first, or %s if they come last"
              .formatted(match(width - fittedWidth()), match(0));
    } else if (width >= lastInput()) {
      examples = ", as in " + match(0) + " if the model's columns have kept their places";
    }
    return new IllegalArgumentException(
        "%s has no header and %s, but the model was fitted to %s; say which is which with --match MODEL=FILE%s"
            .formatted(table.file(), Wording.count(width, "column"), fittedWidth(), examples));
  }

  private String match(int shift) {
    return "--match "
        + model.columns().stream()
            .map(name -> name + "=" + (position(name) + shift))
            .collect(joining(","));
  }

  private IllegalArgumentException refusal() {
    String cause;
    if (table.hasHeader() && positional) {
      cause =
          table.file()
              + " has a header, but the model was fitted without one, to columns "
              + Wording.list(absent);
    } else if (table.hasHeader() || matched.isEmpty()) {
      cause = table.names().absent(absent, "that the model needs").getMessage();
    } else {
      cause = table.file() + " has no header, and --match leaves out " + Wording.list(absent);
    }
    return new IllegalArgumentException(
        cause + "; --match MODEL=FILE says which column of the file stands for one of the model's");
  }

  /** Returns the position that a name stands for, or 0. */
  private static int position(String name) {
    return Objects.requireNonNullElse(Ints.tryParse(name), 0);
  }
}
