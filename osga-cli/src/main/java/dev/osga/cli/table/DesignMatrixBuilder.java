package dev.osga.cli.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.DoubleQueue;
import dev.osga.cli.data.Feature;
import dev.osga.cli.table.ColumnRoles.Input;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows of numbers and category codes into a matrix. Rows with categories wait until all the
 * categories are known; others go straight in.
 */
final class DesignMatrixBuilder {
  /** The code of a row that is in no category. */
  static final int NO_CATEGORY = -1;

  private static final int BASELINE = -1;

  /** A sparse entry takes 12 bytes to a dense one's 8, and about twice the time. */
  private static final int SPARSE_FROM_WIDENING = 3;

  private final List<Input> inputs;
  private final boolean withBaselines;
  private final Matrix.@Nullable DenseBuilder direct;
  private final DoubleQueue waiting = new DoubleQueue();
  private final List<Feature> features = new ArrayList<>();
  private final List<Feature> baselines = new ArrayList<>();

  /** With baselines, the first category of each column gets no coefficient. */
  DesignMatrixBuilder(List<Input> inputs, boolean withBaselines) {
    this.inputs = inputs;
    this.withBaselines = withBaselines;
    boolean onlyNumbers = true;
    for (Input input : inputs) {
      onlyNumbers &= input.categories() == null;
    }
    this.direct = onlyNumbers ? Matrix.denseBuilder(inputs.size()) : null;
  }

  void add(double[] row) {
    if (direct != null) {
      direct.addRow(row);
    } else {
      for (double value : row) {
        waiting.add(value);
      }
    }
  }

  /** Call it once, after the last row and before {@link #features} and {@link #baselines}. */
  Matrix build() {
    int[][] places = new int[inputs.size()][];
    for (int j = 0; j < places.length; j++) {
      places[j] = place(inputs.get(j));
    }
    if (direct != null) {
      return direct.build();
    }
    checkFeatures();
    int[] indices = new int[places.length];
    double[] values = new double[places.length];
    if (features.size() > SPARSE_FROM_WIDENING * places.length) {
      Matrix.SparseBuilder sparse = Matrix.sparseBuilder();
      while (!waiting.isEmpty()) {
        sparse.addRow(indices, values, expand(places, indices, values));
      }
      return sparse.build(features.size());
    }
    Matrix.DenseBuilder dense = Matrix.denseBuilder(features.size());
    double[] row = new double[features.size()];
    while (!waiting.isEmpty()) {
      Arrays.fill(row, 0);
      for (int k = expand(places, indices, values) - 1; k >= 0; k--) {
        row[indices[k]] = values[k];
      }
      dense.addRow(row);
    }
    return dense.build();
  }

  List<Feature> features() {
    return features;
  }

  List<Feature> baselines() {
    return baselines;
  }

  /** Adds the input's features, and returns the matrix column for each of its codes. */
  private int[] place(Input input) {
    Categories categories = input.categories();
    if (categories == null) {
      features.add(new Feature(input.name(), null));
      return new int[] {features.size() - 1};
    }
    int[] places = new int[categories.size()];
    boolean isBaseline = withBaselines;
    for (String category : categories.sorted()) {
      places[categories.code(category, true)] = isBaseline ? BASELINE : features.size();
      (isBaseline ? baselines : features).add(new Feature(input.name(), category));
      isBaseline = false;
    }
    return places;
  }

  /** Writes the entries of the next waiting row, and returns their number. */
  private int expand(int[][] places, int[] indices, double[] values) {
    int count = 0;
    for (int j = 0; j < places.length; j++) {
      double value = waiting.remove();
      boolean isCode = inputs.get(j).categories() != null;
      int code = isCode ? (int) value : 0;
      indices[count] = code == NO_CATEGORY ? BASELINE : places[j][code];
      values[count] = isCode ? 1 : value;
      count += indices[count] == BASELINE ? 0 : 1;
    }
    return count;
  }

  private void checkFeatures() {
    checkArgument(
        !features.isEmpty(), "each column has only one category, so there is nothing to fit");
    Set<String> names = new HashSet<>();
    for (Feature feature : features) {
      checkArgument(
          names.add(feature.name()),
          "two coefficients would be called %s; rename a column",
          Wording.quote(feature.name()));
    }
  }
}
