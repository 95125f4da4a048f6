package dev.osga.cli.table;

import static dev.osga.cli.table.ColumnNames.ABSENT;

import dev.osga.cli.table.ColumnFaults.Content;
import dev.osga.cli.table.ColumnFaults.Tally;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.table.ColumnRoles.Origin;
import dev.osga.cli.terminal.Refusal;
import dev.osga.cli.terminal.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Explains a table's faults, and works out the options with which it can be read. Options are
 * offered only if together they leave rows and columns to fit.
 */
final class Advice {
  /** As many examples of bad cells as fit on a screen beside the rest. */
  private static final int MOST_EXAMPLES = 12;

  private final Table table;
  private final ColumnRoles roles;
  private final FaultSurvey survey;
  private final List<String> findings = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private final Map<Content, List<Integer>> textColumns = new EnumMap<>(Content.class);
  private final List<Integer> mostlyBad = new ArrayList<>();
  private final List<String> missingCategories = new ArrayList<>();
  private final SortedSet<Integer> ignored = new TreeSet<>();
  private final List<Tally> toDrop = new ArrayList<>();
  private boolean optionsSuffice = true;

  Advice(Table table, ColumnRoles roles, FaultSurvey survey) {
    this.table = table;
    this.roles = roles;
    this.survey = survey;
  }

  Refusal refusal() {
    toDrop.add(survey.misshapen());
    int target = adviseOnTarget();
    List<Input> inputs = new ArrayList<>(roles.inputs());
    if (target != roles.target()) {
      inputs.removeIf(input -> input.column() == target);
      inputs.add(new Input(roles.target(), table.names().get(roles.target()), null, null));
    }
    inputs.forEach(this::classify);
    dropFor(roles.weight());
    dropFor(roles.offset());
    adviseOnColumns();
    adviseOnRows();
    if (optionsSuffice && inputs.stream().anyMatch(input -> !ignored.contains(input.column()))) {
      findings.add("add these options: " + String.join(" ", options));
    }
    return new Refusal(
        "%s: %s of %s cannot be used, the first at %s"
            .formatted(
                table.file(),
                table.badRows().count(),
                Wording.count(table.badRows().total(), "row"),
                table.badRows().firstFault()),
        findings);
  }

  /** Returns the target, which is another column if the last one cannot be it. */
  private int adviseOnTarget() {
    int target = roles.target();
    ColumnFaults faults = survey.of(target);
    Content content = content(target);
    if (content == Content.NUMBERS) {
      // Targets out of range speak of the wrong loss or scale more than of bad rows.
      optionsSuffice =
          faults.refused.rows.isEmpty() || table.dialect().declared().nominal.containsKey(target);
      if (survey.cells() > 0 && faults.missing.count() == survey.cells()) {
        findings.add("the target " + name(target) + " has no values; name another with --target");
      }
      dropFor(target);
      return target;
    }
    boolean isDefault = roles.origin() == Origin.DEFAULT_TARGET;
    String subject =
        isDefault
            ? "the last column, " + name(target) + ", was taken as the target, and"
            : "the target " + name(target);
    if (content == Content.CATEGORIES
        && faults.texts().size() == 2
        && faults.rows().cardinality() == survey.cells()) {
      findings.add(subject + " holds two classes, " + Wording.list(faults.texts()));
      options.add("--loss logistic");
      toDrop.addAll(List.of(faults.missing, faults.refused));
      return target;
    }
    findings.add(
        subject
            + " holds neither plain numbers nor two classes, but "
            + Wording.list(faults.texts()));
    int other = isDefault && content != Content.QUANTITIES ? lastColumnOfNumbers() : ABSENT;
    if (other == ABSENT) {
      findings.add("mend it, or name another with --target");
      optionsSuffice = false;
      return target;
    }
    findings.add(
        "name the column to predict with --target (the last one of numbers is %s); --ignore leaves text out"
            .formatted(name(other)));
    offer("--target", List.of(other));
    dropFor(other);
    return other;
  }

  private int lastColumnOfNumbers() {
    return roles.inputs().stream()
        .filter(input -> input.categories() == null && input.dates() == null)
        .filter(input -> content(input.column()) == Content.NUMBERS)
        .mapToInt(Input::column)
        .max()
        .orElse(ABSENT);
  }

  /** Decides whether an input's faults are those of the column or of some rows. */
  private void classify(Input input) {
    int column = input.column();
    ColumnFaults faults = survey.of(column);
    boolean mayChange = roles.origin() != Origin.MODEL;
    Content content = mayChange ? content(column) : Content.NUMBERS;
    if (content != Content.NUMBERS) {
      textColumns.computeIfAbsent(content, c -> new ArrayList<>()).add(column);
    }
    if (input.categories() != null || content == Content.CATEGORIES) {
      if (faults.missing.count() > 0) {
        missingCategories.add(faults.missing.count() + " in " + name(column));
      }
      toDrop.add(faults.refused);
    } else if (input.dates() != null || content == Content.ISO_DATES) {
      toDrop.addAll(List.of(faults.refused, faults.missing));
      if (faults.refused.count() > 0) {
        askForPattern(column);
      }
    } else if (content != Content.NUMBERS) {
      ignored.add(column);
    } else if (mayChange
        && roles.inputs().size() > 1
        && 2 * faults.rows().cardinality() > survey.cells()) {
      mostlyBad.add(column);
      ignored.add(column);
    } else {
      dropFor(column);
    }
  }

  private void adviseOnColumns() {
    textColumns.forEach(
        (content, columns) -> findings.add(describe(content) + ": " + examples(columns)));
    if (!mostlyBad.isEmpty()) {
      findings.add(
          "no number in most rows: " + Wording.some(mostlyBad.stream().map(this::name).toList()));
    }
    offer("--categorical", textColumns.getOrDefault(Content.CATEGORIES, List.of()));
    offer("--date", textColumns.getOrDefault(Content.ISO_DATES, List.of()));
    textColumns.getOrDefault(Content.OTHER_DATES, List.of()).forEach(this::askForPattern);
    offer("--ignore", ignored);
    if (!missingCategories.isEmpty()) {
      findings.add(
          "categories that are missing, which can be kept as a category of their own: "
              + Wording.some(missingCategories));
      options.add("--missing-as-category");
    }
    if (textColumns.containsKey(Content.IDENTIFIERS)
        && !table.hasHeader()
        && table.dialect().header() == null) {
      findings.add(
          "the first row was read as data; if it names the columns, give --header instead");
    }
  }

  private void offer(String option, Collection<Integer> columns) {
    if (!columns.isEmpty()) {
      options.add(table.names().asOption(option, columns));
    }
  }

  /** Only the user knows whether the day or the month comes first. */
  private void askForPattern(int column) {
    findings.add(
        "to read %s as time, say how its dates are written, as in %s=d/M/yyyy or =M/d/yyyy"
            .formatted(name(column), table.names().asOption("--date", List.of(column))));
  }

  private void adviseOnRows() {
    List<Tally> tallies = toDrop.stream().filter(tally -> !tally.rows.isEmpty()).toList();
    BitSet rows = new BitSet();
    tallies.forEach(tally -> rows.or(tally.rows));
    if (rows.isEmpty()) {
      return;
    }
    int left = survey.cells() + survey.misshapen().count() - rows.cardinality();
    optionsSuffice &= left > 0;
    boolean isNews = tallies.size() > 1 || !findings.isEmpty();
    findings.add(
        "mend "
            + Wording.count(rows.cardinality(), "row")
            + (optionsSuffice ? ", or drop " + (rows.cardinality() == 1 ? "it" : "them") : "")
            + (optionsSuffice && left < rows.cardinality() ? " and keep only " + left : "")
            + (isNews ? ":" : ""));
    if (isNews) {
      listExamples(tallies);
    }
    long otherHeader = table.lineOfOtherHeader();
    if (otherHeader > 0 && rows.get(0)) {
      findings.add(
          "if line %s is the header, give --skip-lines %s instead"
              .formatted(otherHeader, otherHeader - 1));
    }
    if (!table.badRows().mayDrop()) {
      options.add("--drop-bad-rows");
    }
  }

  private void listExamples(List<Tally> tallies) {
    for (Tally tally : tallies.subList(0, Math.min(tallies.size(), MOST_EXAMPLES))) {
      findings.add(
          "  " + tally.first + (tally.count() > 1 ? " (" + tally.count() + " such rows)" : ""));
    }
    if (tallies.size() > MOST_EXAMPLES) {
      findings.add("  and " + Wording.count(tallies.size() - MOST_EXAMPLES, "more fault"));
    }
  }

  private static String describe(Content content) {
    return switch (content) {
      case NUMBERS -> "numbers";
      case QUANTITIES ->
          "numbers with a sign or unit, which must be removed before they can be used";
      case ISO_DATES -> "dates, which can serve as time";
      case OTHER_DATES -> "dates that need a pattern";
      case IDENTIFIERS -> "text that seldom repeats, and so cannot serve as categories";
      case CATEGORIES -> "text that can serve as categories";
    };
  }

  private String examples(List<Integer> columns) {
    List<String> examples = new ArrayList<>();
    for (int column : columns) {
      String first = survey.of(column).texts().iterator().next();
      examples.add(name(column) + " (" + Wording.quote(first) + ")");
    }
    return Wording.some(examples);
  }

  private void dropFor(int column) {
    ColumnFaults faults = survey.of(column);
    toDrop.addAll(List.of(faults.text, faults.refused, faults.missing));
  }

  private Content content(int column) {
    return survey.of(column).content(survey.cells());
  }

  private String name(int column) {
    return table.names().quoted(column);
  }
}
