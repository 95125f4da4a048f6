package dev.osga.cli.table;

import com.google.common.base.CharMatcher;
import dev.osga.cli.text.Cells;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The categories of one column, numbered as they first appear. */
public final class Categories {
  private final Map<String, Integer> codes = new HashMap<>();
  private final boolean closed;

  /** Starts with none, and admits any. */
  public Categories() {
    this.closed = false;
  }

  /** Admits only those that a model knows. */
  public Categories(Collection<String> known) {
    this.closed = true;
    for (String category : known) {
      code(category);
    }
  }

  boolean admits(String category) {
    return !closed || codes.containsKey(category);
  }

  int code(String category) {
    Integer known = codes.putIfAbsent(category, codes.size());
    return known != null ? known : codes.size() - 1;
  }

  int size() {
    return codes.size();
  }

  /** Returns two categories that may be one, typed in two ways, or else none. */
  List<String> lookalikes() {
    Map<String, String> byKey = new HashMap<>();
    for (String category : codes.keySet()) {
      String key = Cells.key(Normalizer.normalize(category, Normalizer.Form.NFKC));
      String other = byKey.put(CharMatcher.is('.').trimTrailingFrom(key), category);
      if (other != null) {
        return List.of(other, category);
      }
    }
    return List.of();
  }

  List<String> sorted() {
    List<String> sorted = new ArrayList<>(codes.keySet());
    Cells.sort(sorted);
    return sorted;
  }
}
