package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DatePattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The columns of dates that --date names or the file declares, and their patterns. */
public final class DateColumns {
  private final Table table;
  private final Map<Integer, DatePattern> asked = new HashMap<>();

  /** Each request is NAMES or NAMES=PATTERN. */
  public DateColumns(Table table, List<String> requests) {
    this.table = table;
    for (String request : requests) {
      String names = names(request);
      DatePattern pattern =
          names.equals(request)
              ? DatePattern.ISO
              : DatePattern.of(request.substring(names.length() + 1));
      table.names().resolveAll("--date", List.of(names)).forEach(c -> asked.put(c, pattern));
    }
  }

  /** Returns a request without its pattern. */
  public static String names(String request) {
    int equals = request.lastIndexOf('=');
    return equals < 0 ? request : request.substring(0, equals);
  }

  boolean contains(int column) {
    return asked.containsKey(column) || table.dialect().declared().dates.containsKey(column);
  }

  /** Returns the column's pattern, or the given one if nothing says that it holds dates. */
  public @Nullable DatePattern pattern(int column, @Nullable DatePattern otherwise) {
    String declared = table.dialect().declared().dates.get(column);
    return asked.containsKey(column)
        ? asked.get(column)
        : declared != null ? DatePattern.of(declared) : otherwise;
  }

  /** Refuses a request that would have no effect. */
  public void checkUsedBy(List<Input> inputs) {
    Set<Integer> unused = new TreeSet<>(asked.keySet());
    inputs.stream()
        .filter(input -> input.dates() != null)
        .map(Input::column)
        .forEach(unused::remove);
    checkArgument(
        unused.isEmpty(),
        "--date names %s, which the model does not take as time to predict from; leave it out",
        Wording.list(unused.stream().map(table.names()::get).toList()));
  }
}
