package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.osga.cli.table.ColumnNames.ABSENT;

import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.table.ColumnRoles.Origin;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that the user names for a fit, as typed, and the defaults for the rest. */
public record ColumnChoice(
    @Nullable String target,
    List<String> chosen,
    List<String> ignored,
    List<String> categorical,
    @Nullable String weights,
    @Nullable String offset) {
  /** Returns every name that the options mention. */
  public List<String> mentioned() {
    List<String> names = new ArrayList<>(chosen);
    names.addAll(ignored);
    names.addAll(categorical);
    Stream.of(target, weights, offset).filter(Objects::nonNull).forEach(names::add);
    return names;
  }

  public ColumnRoles select(Table table, DateColumns dates) {
    ColumnNames names = table.names();
    int weight = weights == null ? ABSENT : names.resolve("--weights", weights);
    int offsetColumn = offset == null ? ABSENT : names.resolve("--offset", offset);
    Set<Integer> unused = new HashSet<>(names.resolveAll("--ignore", ignored));
    Set<Integer> categories = new HashSet<>(names.resolveAll("--categorical", categorical));
    categories.addAll(table.dialect().declared().nominal.keySet());
    Set<Integer> columns = new LinkedHashSet<>(names.resolveAll("--columns", chosen));
    int targetColumn = target == null ? ABSENT : names.resolve("--target", target);
    checkArgument(
        weight == ABSENT || weight != targetColumn, "--target and --weights name the same column");
    checkArgument(
        offsetColumn == ABSENT || offsetColumn != targetColumn,
        "--target and --offset name the same column");
    for (int column : columns) {
      checkArgument(
          column != targetColumn && column != weight && column != offsetColumn,
          "--columns lists %s, which holds the target, weights or offset; take it off the list",
          names.quoted(column));
    }
    unused.add(weight);
    unused.add(offsetColumn);
    table.layout().blank().stream().forEach(unused::add);
    if (targetColumn == ABSENT) {
      targetColumn =
          lastOther(table, c -> unused.contains(c) || columns.contains(c) || dates.contains(c));
    }
    unused.add(targetColumn);
    for (int column : new int[] {targetColumn, weight, offsetColumn}) {
      if (dates.contains(column)) {
        throw new IllegalArgumentException(
            "column %s holds dates, which cannot be the target, weights or offset; name another"
                .formatted(names.quoted(column)));
      }
    }
    if (chosen.isEmpty()) {
      boolean skipsFirst =
          !unused.contains(0) && !categories.contains(0) && !dates.contains(0) && skipsIndex(table);
      for (int column = skipsFirst ? 1 : 0; column < names.size(); column++) {
        columns.add(column);
      }
    }
    columns.removeAll(unused);
    return new ColumnRoles(
        inputs(table, columns, categories, dates),
        targetColumn,
        weight,
        offsetColumn,
        target == null && chosen.isEmpty() ? Origin.DEFAULT_TARGET : Origin.OPTIONS);
  }

  private static int lastOther(Table table, IntPredicate isTaken) {
    int column = table.names().size() - 1;
    while (column >= 0 && isTaken.test(column)) {
      column--;
    }
    checkArgument(column >= 0, "%s has no column left to be the target", table.file());
    return column;
  }

  private static boolean skipsIndex(Table table) {
    InputFile file = table.file();
    String name = table.names().quoted(0);
    if (table.layout().hasRowIndex()) {
      file.note(
          "column %s is left out as a row index; to use it, list it with the others in --columns",
          name);
    } else if (ColumnLayout.countsRows(table.layout().body()) && table.names().size() > 2) {
      file.note(
          "column %s counts the rows; if it is an index, give %s",
          name, table.names().asOption("--ignore", List.of(0)));
    }
    return table.layout().hasRowIndex();
  }

  private static List<Input> inputs(
      Table table, Set<Integer> columns, Set<Integer> categories, DateColumns dates) {
    checkArgument(
        !columns.isEmpty(),
        "%s has no column to predict from besides the target; check --separator and --format",
        table.file());
    List<Input> inputs = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<Integer> repeats = new ArrayList<>();
    for (int column : columns) {
      String name = table.names().get(column);
      if (!taken.add(name)) {
        repeats.add(column);
      }
      inputs.add(
          categories.contains(column)
              ? new Input(column, name, new Categories(table.dialect().missingAsCategory()), null)
              : new Input(column, name, null, dates.pattern(column, null)));
    }
    checkArgument(
        repeats.isEmpty(),
        "%s has more than one column called %s; rename them, or keep the first of each with %s",
        table.file(),
        Wording.list(repeats.stream().map(table.names()::get).distinct().toList()),
        table.names().asOption("--ignore", repeats));
    dates.checkUsedBy(inputs);
    return inputs;
  }
}
