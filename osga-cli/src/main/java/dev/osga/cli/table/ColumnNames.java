package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds columns by name: by the exact one first, and then whatever its case and spaces. */
public final class ColumnNames {
  public static final int ABSENT = -1;
  private static final int SEVERAL = -2;

  private final InputFile file;
  private final List<String> names;
  private final boolean fromHeader;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  public ColumnNames(InputFile file, List<String> names, boolean fromHeader) {
    this.file = file;
    this.names = names;
    this.fromHeader = fromHeader;
    for (int column = 0; column < names.size(); column++) {
      index(byName, names.get(column), column);
      index(byKey, Cells.key(names.get(column)), column);
    }
  }

  public int size() {
    return names.size();
  }

  public String get(int column) {
    return names.get(column);
  }

  String quoted(int column) {
    return Wording.quote(names.get(column));
  }

  /** Returns the column with this name, or {@link #ABSENT}. */
  public int find(String name) {
    Integer exact = byName.get(Cells.composed(name));
    int column = exact != null ? exact : byKey.getOrDefault(Cells.key(name), ABSENT);
    checkArgument(
        column != SEVERAL,
        "%s has more than one column called %s; rename all but one",
        file,
        Wording.quote(name));
    return column;
  }

  /** Returns the column that an option names, or gives the position of, counting from 1. */
  public int resolve(String option, String name) {
    return resolveEach(option, List.of(name), size()).get(0);
  }

  /** Resolves lists with commas between the names, unless the commas are part of a name. */
  List<Integer> resolveAll(String option, List<String> lists) {
    return resolveAll(option, lists, size());
  }

  /** Resolves lists in which only the first few columns can be given by position. */
  public List<Integer> resolveAll(String option, List<String> lists, int positions) {
    List<String> each = new ArrayList<>();
    for (String list : lists) {
      each.addAll(find(list) != ABSENT ? List.of(list) : Splitter.on(',').splitToList(list));
    }
    return resolveEach(option, each, positions);
  }

  /** Returns an option that names these columns, ready to be pasted into a shell. */
  String asOption(String option, Collection<Integer> columns) {
    List<String> lists = new ArrayList<>();
    List<String> plain = new ArrayList<>();
    for (int column : columns) {
      String name = names.get(column);
      boolean typeable =
          byName.getOrDefault(name, ABSENT) == column
              && Wording.safe(name).equals(name)
              && !name.startsWith("-");
      (typeable && name.contains(",") ? lists : plain)
          .add(typeable ? name : Integer.toString(column + 1));
    }
    if (!plain.isEmpty()) {
      lists.add(0, String.join(",", plain));
    }
    return lists.stream().map(list -> option + " " + Wording.shellWord(list)).collect(joining(" "));
  }

  private List<Integer> resolveEach(String option, List<String> wanted, int positions) {
    List<String> absent =
        wanted.stream().filter(name -> locate(name, positions) == ABSENT).toList();
    if (!absent.isEmpty()) {
      throw absent(absent, "for " + option);
    }
    return wanted.stream().map(name -> locate(name, positions)).toList();
  }

  private int locate(String name, int positions) {
    int column = find(name);
    Integer position = Ints.tryParse(name.strip());
    return column == ABSENT && position != null && position >= 1 && position <= positions
        ? position - 1
        : column;
  }

  public IllegalArgumentException absent(List<String> wanted, String purpose) {
    return new IllegalArgumentException(
        file
            + (wanted.size() == 1 ? " has no column " : " has no columns ")
            + Wording.list(wanted)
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
