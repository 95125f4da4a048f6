package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.osga.cli.table.ColumnNames.ABSENT;

import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.DoubleQueue;
import dev.osga.cli.data.InputForm;
import dev.osga.cli.data.Targets;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.table.ColumnRoles.Origin;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.DatePattern;
import dev.osga.cli.text.InputLimits;
import dev.osga.models.Matrix;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reads the selected cells of a table. A row is checked whole before any of it is kept. */
public final class TableReader {
  private final Table table;
  private final DataRows rows;
  private final TableNumbers numbers;
  private final ColumnRoles roles;
  private final Input[] inputs;
  private final Targets targets;
  private final double[] row;
  private final DoubleQueue weights = new DoubleQueue();
  private final DoubleQueue offsets = new DoubleQueue();
  private final FaultSurvey survey;
  private boolean anyCounts;
  private double weight = 1;
  private double offset;
  private double target = Double.NaN;
  private String targetText = "";

  public TableReader(Table table, ColumnRoles roles, Targets targets) {
    this.table = table;
    this.rows = new DataRows(table, roles.origin() == Origin.MODEL);
    this.numbers = new TableNumbers(table);
    this.roles = roles;
    this.inputs = roles.inputs().toArray(new Input[0]);
    this.targets = targets;
    this.survey = new FaultSurvey(table, rows);
    this.row = new double[inputs.length];
  }

  public Dataset read(boolean withBaselines) {
    preview();
    DesignMatrixBuilder design = new DesignMatrixBuilder(roles.inputs(), withBaselines);
    SecondTable secondTable = new SecondTable(table, rows);
    while (rows.next()) {
      if (survey.beginRow()) {
        readRow();
      }
      String fault = survey.rowFault();
      secondTable.see(fault != null);
      if (fault == null) {
        keep(design);
      } else {
        table.badRows().drop(fault);
      }
    }
    secondTable.finish();
    if (table.badRows().spoilFile()) {
      throw new Advice(table, roles, survey).refusal();
    }
    numbers.finish();
    rows.report();
    table.badRows().finish();
    checkArgument(
        anyCounts, "%s: no row has a positive weight, so there is nothing to fit", table.file());
    noteLosses();
    for (Input input : inputs) {
      if (input.categories() != null) {
        input.categories().report(Wording.quote(input.name()), table.file());
      }
    }
    double[] values = targets.finish();
    Matrix matrix = design.build();
    return new Dataset(
        new InputForm(
            DataFormat.CSV,
            table.hasHeader(),
            table.hasHeader() ? 0 : table.names().size(),
            table.dialect().missingAsCategory(),
            dates()),
        table.layout().names(),
        matrix,
        design.features(),
        design.baselines(),
        roles.target() == ABSENT ? null : table.names().get(roles.target()),
        values,
        targets.classes(),
        roles.weight() == ABSENT ? null : weights.removeAll(),
        roles.offset() == ABSENT
            ? null
            : new Dataset.Offsets(table.names().get(roles.offset()), offsets.removeAll()),
        table.badRows());
  }

  private void preview() {
    for (Input input : inputs) {
      if (input.categories() == null && input.dates() == null) {
        numbers.preview(input.column());
      }
    }
    for (int column : new int[] {roles.target(), roles.offset(), roles.weight()}) {
      if (column != ABSENT) {
        numbers.preview(column);
      }
    }
  }

  /** Returns the patterns of the inputs that are dates, and tells a fit's user their scale. */
  private Map<String, DatePattern> dates() {
    Map<String, DatePattern> dates = new LinkedHashMap<>();
    for (Input input : inputs) {
      DatePattern pattern = input.dates();
      if (pattern != null) {
        dates.put(input.name(), pattern);
        if (roles.origin() != Origin.MODEL || pattern.lacksCentury()) {
          table
              .file()
              .note(
                  "column %s is read as days since 1970-01-01%s",
                  Wording.quote(input.name()),
                  pattern.lacksCentury() ? ", with its years taken to be from 2000 to 2099" : "");
        }
      }
    }
    return dates;
  }

  private void noteLosses() {
    String losses = table.badRows().count() > 1 ? survey.losses() : "";
    if (!losses.isEmpty()) {
      table.file().note("bad cells by column: %s", losses);
    }
    for (Input input : inputs) {
      if (input.categories() != null && survey.of(input.column()).missing.count() > 0) {
        table.file().note("--missing-as-category keeps the rows whose category is missing");
        return;
      }
    }
  }

  private void readRow() {
    for (int j = 0; j < inputs.length; j++) {
      Categories categories = inputs[j].categories();
      DatePattern dates = inputs[j].dates();
      int column = inputs[j].column();
      if (categories == null) {
        row[j] = dates == null ? requiredNumber(column) : days(column, dates);
      } else if (checkDeclared(column)) {
        checkCategory(column, categories);
      }
    }
    if (roles.target() != ABSENT && checkDeclared(roles.target())) {
      readTarget(roles.target());
    }
    if (roles.offset() != ABSENT) {
      offset = requiredNumber(roles.offset());
    }
    if (roles.weight() != ABSENT) {
      weight = requiredNumber(roles.weight());
      if (weight < 0) {
        survey.refused(
            roles.weight(),
            "the weight " + Wording.quote(rows.text(roles.weight())) + " is negative");
      }
    }
  }

  /** The rest of a bad row has no say in the table's decimal mark. */
  private double number(int column) {
    if (table.holdsStrings(column) && roles.origin() != Origin.MODEL) {
      return Double.NaN;
    }
    return survey.rowFault() == null ? rows.number(column, numbers) : rows.scan(column);
  }

  private double requiredNumber(int column) {
    double number = number(column);
    if (Double.isNaN(number)) {
      survey.unreadable(column);
    }
    return number;
  }

  private double days(int column, DatePattern pattern) {
    String text = rows.text(column);
    double days = pattern.days(text);
    if (Cells.isMissing(text)) {
      survey.unreadable(column);
    } else if (Double.isNaN(days)) {
      String form = pattern.equals(DatePattern.ISO) ? "yyyy-MM-dd" : pattern.toString();
      survey.refused(column, Wording.quote(text) + " is no date of the form " + form);
    }
    return days;
  }

  /** Returns whether the cell is allowed, and otherwise records it. A model has its own list. */
  private boolean checkDeclared(int column) {
    Set<String> declared = table.dialect().declared().nominal.get(column);
    if (declared == null || roles.origin() == Origin.MODEL) {
      return true;
    }
    String text = Cells.composed(rows.text(column));
    boolean allowed = declared.contains(text) || !rows.isQuoted(column);
    if (!allowed) {
      survey.refused(column, Wording.quote(text) + " is not among the declared categories");
    }
    return allowed;
  }

  private void checkCategory(int column, Categories categories) {
    String text = Cells.composed(rows.text(column));
    boolean isMissing = text.isEmpty() || (Cells.isMissing(text) && !rows.isQuoted(column));
    if (!categories.admits(text)) {
      survey.refused(
          column,
          text.isEmpty()
              ? Cells.whyNoNumber(text)
              : "the model has no category " + Wording.quote(text));
    } else if (isMissing && !table.dialect().missingAsCategory()) {
      survey.unreadable(column);
    }
  }

  private void readTarget(int column) {
    target = number(column);
    targetText = Double.isNaN(target) ? rows.text(column) : "";
    String objection = targets.objection(target, targetText);
    if (objection != null && Double.isNaN(target)) {
      survey.unreadable(column);
    } else if (objection != null) {
      survey.refused(column, objection);
    }
  }

  private void keep(DesignMatrixBuilder design) {
    boolean counts = weight > 0;
    anyCounts |= counts;
    for (int j = 0; j < inputs.length; j++) {
      Categories categories = inputs[j].categories();
      if (categories != null) {
        row[j] = counts ? code(inputs[j].column(), categories) : DesignMatrixBuilder.NO_CATEGORY;
      }
    }
    table.badRows().keep();
    design.add(row);
    if (counts) {
      targets.add(target, targetText, () -> rows.place(roles.target()));
    } else {
      targets.addIgnored();
    }
    if (roles.weight() != ABSENT) {
      weights.add(weight);
    }
    if (roles.offset() != ABSENT) {
      offsets.add(offset);
    }
  }

  private int code(int column, Categories categories) {
    int code = categories.code(Cells.composed(rows.text(column)), rows.isQuoted(column));
    if (code == InputLimits.CATEGORIES) {
      throw new IllegalArgumentException(
          "%s, %s: the column has more categories than the limit of %s"
              .formatted(table.file(), rows.place(column), InputLimits.CATEGORIES));
    }
    return code;
  }
}
