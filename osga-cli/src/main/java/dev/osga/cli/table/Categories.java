package dev.osga.cli.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputFile;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The categories of one column, numbered as they first appear. */
public final class Categories {
  /** Three digits after a comma may be thousands. */
  private static final Pattern CODE = Pattern.compile("[+-]?\\d{1,40}(\\.\\d{1,40}|,\\d{1,2})?");

  /** Three zeros may be thousands. */
  private static final Pattern ZERO_FRACTION = Pattern.compile("[.,]00?$");

  private final Map<String, Integer> codes = new HashMap<>();
  private final Map<@Nullable BigDecimal, List<String>> byValue = new HashMap<>();
  private final Set<String> quoted = new HashSet<>();
  private final boolean closed;
  private final boolean missingLast;

  /** The first code that was taken for another, and that other. */
  private List<String> merged = List.of();

  /**
   * Starts with none, and admits any.
   *
   * @param missingLast whether marks such as NA sort last, so that none becomes the baseline
   */
  Categories(boolean missingLast) {
    this.closed = false;
    this.missingLast = missingLast;
  }

  /** Admits only those that a model knows. */
  public Categories(Collection<String> known) {
    this.closed = true;
    this.missingLast = false;
    known.forEach(this::add);
  }

  boolean admits(String category) {
    return !closed || codes.containsKey(category) || equalCode(category) != null;
  }

  /**
   * A code in quotes is text, and so equals no other. A model may be from a release that merged
   * those too, so in prediction they still match by value.
   */
  int code(String category, boolean isQuoted) {
    Integer exact = codes.get(category);
    if (exact != null) {
      return exact;
    }
    String equal = isQuoted && !closed ? null : equalCode(category);
    if (equal != null) {
      merged = merged.isEmpty() ? List.of(category, equal) : merged;
      return requireNonNull(codes.get(equal));
    } else if (isQuoted) {
      quoted.add(category);
    }
    return add(category);
  }

  int size() {
    return codes.size();
  }

  /** Tools write the code 1 as 1.0 once its column has a gap, and drop the zeros of 01. */
  private @Nullable String equalCode(String category) {
    List<String> equals = byValue.getOrDefault(value(category), List.of());
    if (closed) {
      return equals.size() == 1 ? equals.get(0) : null;
    }
    // In one file, 01 and 1, or 1.1 and 1.10, may be meant to differ.
    return equals.stream()
        .filter(other -> !quoted.contains(other) && whole(other).equals(whole(category)))
        .findFirst()
        .orElse(null);
  }

  private int add(String category) {
    BigDecimal value = value(category);
    if (value != null) {
      byValue.computeIfAbsent(value, v -> new ArrayList<>(1)).add(category);
    }
    codes.put(category, codes.size());
    return codes.size() - 1;
  }

  /**
   * Returns the exact value of a code, or null for text. Long codes differ past a double's digits.
   */
  private static @Nullable BigDecimal value(String category) {
    return CODE.matcher(category).matches()
        ? new BigDecimal(category.replace(',', '.')).stripTrailingZeros()
        : null;
  }

  private static String whole(String code) {
    return ZERO_FRACTION.matcher(code).replaceFirst("");
  }

  /** Tells of codes that were merged, and of categories that perhaps should have been. */
  void report(String column, InputFile file) {
    if (!merged.isEmpty()) {
      file.note(
          "in column %s, the code %s is taken for %s%s",
          column,
          Wording.quote(merged.get(0)),
          Wording.quote(merged.get(1)),
          closed ? "" : "; put the codes in quotes if they differ");
    }
    List<String> pair = closed ? List.of() : lookalikes();
    if (!pair.isEmpty()) {
      file.note(
          "in column %s, %s count as two categories; spell them alike if they are one",
          column, Wording.list(pair));
    }
  }

  /** Returns two categories that may be one, typed in two ways, or else none. */
  private List<String> lookalikes() {
    Map<String, String> byKey = new HashMap<>();
    for (String category : codes.keySet()) {
      String key = Cells.key(Normalizer.normalize(category, Normalizer.Form.NFKC));
      String other = byKey.put(CharMatcher.is('.').trimTrailingFrom(key), category);
      if (other != null) {
        return List.of(other, category);
      }
    }
    return byValue.values().stream()
        .filter(equals -> equals.size() > 1)
        .findFirst()
        .map(equals -> equals.subList(0, 2))
        .orElse(List.of());
  }

  List<String> sorted() {
    List<String> sorted = new ArrayList<>();
    List<String> last = new ArrayList<>();
    for (String category : codes.keySet()) {
      (missingLast && Cells.isMissing(category) ? last : sorted).add(category);
    }
    Cells.sort(sorted);
    Cells.sort(last);
    sorted.addAll(last);
    return sorted;
  }
}
