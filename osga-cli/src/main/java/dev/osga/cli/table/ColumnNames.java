package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds columns by name: by the exact one first, and then whatever its case and spaces. */
public final class ColumnNames {
  public static final int ABSENT = -1;
  private static final int SEVERAL = -2;

  private final String source;
  private final List<String> names;
  private final boolean fromHeader;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  public ColumnNames(String source, List<String> names, boolean fromHeader) {
    this.source = source;
    this.names = names;
    this.fromHeader = fromHeader;
    for (int column = 0; column < names.size(); column++) {
      index(byName, names.get(column), column);
      index(byKey, Cells.key(names.get(column)), column);
    }
  }

  int size() {
    return names.size();
  }

  String get(int column) {
    return names.get(column);
  }

  /** Returns the column with this name, or {@link #ABSENT}. */
  public int find(String name) {
    Integer exact = byName.get(Cells.composed(name));
    int column = exact != null ? exact : byKey.getOrDefault(Cells.key(name), ABSENT);
    checkArgument(
        column != SEVERAL,
        "%s has more than one column called %s; rename all but one",
        source,
        Wording.quote(name));
    return column;
  }

  /** Returns the column that an option names, or gives the position of, counting from 1. */
  int resolve(String option, String name) {
    int column = find(name);
    if (column != ABSENT) {
      return column;
    }
    Integer position = Ints.tryParse(name.strip());
    if (position == null || position < 1 || position > size()) {
      throw absent(name, "for " + option);
    }
    return position - 1;
  }

  /** Resolves lists with commas between the names, unless the commas are part of a name. */
  List<Integer> resolveAll(String option, List<String> lists) {
    List<Integer> columns = new ArrayList<>();
    for (String list : lists) {
      for (String name : find(list) != ABSENT ? List.of(list) : Splitter.on(',').split(list)) {
        columns.add(resolve(option, name));
      }
    }
    return columns;
  }

  public IllegalArgumentException absent(String name, String purpose) {
    return new IllegalArgumentException(
        source
            + " has no column "
            + Wording.quote(name)
            + " "
            + purpose
            + (fromHeader
                ? "; its columns are " + Wording.list(names)
                : "; it has no header, so its columns are called 1 to "
                    + size()
                    + " (give --header if its first row names them)"));
  }

  private static void index(Map<String, Integer> map, String name, int column) {
    map.put(name, map.containsKey(name) ? SEVERAL : column);
  }
}
