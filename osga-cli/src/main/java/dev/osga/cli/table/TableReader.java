package dev.osga.cli.table;

import static dev.osga.cli.table.ColumnNames.ABSENT;

import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.DoubleQueue;
import dev.osga.cli.data.Targets;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.InputLimits;
import dev.osga.models.Matrix;
import java.util.List;

/** Reads the selected cells of a table. A row is checked whole before any of it is kept. */
public final class TableReader implements Targets.Place {
  private final Table table;
  private final ColumnRoles roles;
  private final Input[] inputs;
  private final Targets targets;
  private final double[] row;
  private final DoubleQueue weights = new DoubleQueue();
  private double weight;
  private double target = Double.NaN;
  private String targetText = "";

  public TableReader(Table table, ColumnRoles roles, Targets targets) {
    this.table = table;
    this.roles = roles;
    this.inputs = roles.inputs().toArray(new Input[0]);
    this.targets = targets;
    this.row = new double[inputs.length];
  }

  public Dataset read(boolean withBaselines) {
    preview();
    DesignMatrixBuilder design = new DesignMatrixBuilder(roles.inputs(), withBaselines);
    while (table.next()) {
      if (readInputs() && readTarget() && readWeight()) {
        keep(design);
      }
    }
    table.finish();
    if (roles.chosenByUser()) {
      noteLookalikes();
    }
    double[] values = targets.finish(table.source());
    Matrix matrix = design.build();
    return new Dataset(
        DataFormat.CSV,
        matrix,
        design.features(),
        design.baselines(),
        roles.target() == ABSENT ? null : table.names().get(roles.target()),
        values,
        targets.classes(),
        roles.weight() == ABSENT ? null : weights.removeAll(),
        table.badRows());
  }

  @Override
  public String describe() {
    return table.place(roles.target());
  }

  private void preview() {
    for (Input input : inputs) {
      if (input.categories() == null) {
        table.preview(input.column());
      }
    }
    if (roles.target() != ABSENT) {
      table.preview(roles.target());
    }
  }

  private void noteLookalikes() {
    for (Input input : inputs) {
      List<String> pair = input.categories() == null ? List.of() : input.categories().lookalikes();
      if (!pair.isEmpty()) {
        table.note(
            "in column %s, %s count as two categories; spell them alike if they are one"
                .formatted(Wording.quote(input.name()), Wording.list(pair)));
      }
    }
  }

  private boolean readInputs() {
    for (int j = 0; j < inputs.length; j++) {
      Input input = inputs[j];
      Categories categories = input.categories();
      if (categories == null) {
        row[j] = table.number(input.column());
        if (Double.isNaN(row[j])) {
          return rejectNumber(input);
        }
      } else if (!isCategory(input.column(), categories)) {
        return false;
      }
    }
    return true;
  }

  private boolean rejectNumber(Input input) {
    String text = table.text(input.column());
    String name = Wording.quote(input.name());
    String mend = "mend it";
    if (roles.chosenByUser()) {
      mend += Cells.isMissing(text) ? ", give" : ", give --categorical " + name + " or";
      mend += " --ignore " + name;
    }
    String advice = table.adviceOnHeader();
    return reject(
        input.column(), Cells.whyNoNumber(text), advice == null ? mend : mend + ", " + advice);
  }

  private boolean isCategory(int column, Categories categories) {
    String text = Cells.composed(table.text(column));
    if (text.isEmpty()) {
      return reject(column, Cells.whyNoNumber(text), "mend it");
    } else if (Cells.isMissing(text) && !table.isQuoted(column)) {
      return reject(column, Cells.whyNoNumber(text), "put it in quotes if it is a category");
    }
    return categories.admits(text)
        || reject(column, "the model has no category " + Wording.quote(text), "mend it");
  }

  private boolean readTarget() {
    if (roles.target() == ABSENT) {
      return true;
    }
    target = table.number(roles.target());
    targetText = Double.isNaN(target) ? table.text(roles.target()) : "";
    return targets.accepts(target, targetText, this, table.badRows());
  }

  private boolean readWeight() {
    int column = roles.weight();
    weight = column == ABSENT ? 1 : table.number(column);
    if (weight >= 0) {
      return true;
    }
    String text = table.text(column);
    return reject(
        column,
        weight < 0 ? "the weight " + Wording.quote(text) + " is negative" : Cells.whyNoNumber(text),
        "mend it");
  }

  private boolean reject(int column, String cause, String mend) {
    table.badRows().reject(table.place(column) + ": " + cause, mend);
    return false;
  }

  private void keep(DesignMatrixBuilder design) {
    for (int j = 0; j < inputs.length; j++) {
      Categories categories = inputs[j].categories();
      if (categories != null) {
        row[j] = code(inputs[j].column(), categories);
      }
    }
    table.badRows().keep();
    design.add(row);
    targets.add(target, targetText, this, table.source());
    if (roles.weight() != ABSENT) {
      weights.add(weight);
    }
  }

  private int code(int column, Categories categories) {
    int code = categories.code(Cells.composed(table.text(column)));
    if (code == InputLimits.CATEGORIES) {
      throw new IllegalArgumentException(
          table.source()
              + ", "
              + table.place(column)
              + ": the column has more categories than the limit of "
              + InputLimits.CATEGORIES);
    }
    return code;
  }
}
