package dev.osga.models.kernel;

import dev.osga.internal.SparseRows.EntryConsumer;
import java.util.Arrays;

/**
 * Compressed sparse rows. Their loops wait on memory, so they have no vector form. Columns must
 * rise within a row, and values must be finite.
 */
@SuppressWarnings("ArrayRecordComponent") // The block takes the arrays over.
public record SparseBlock(int[] starts, int[] columns, double[] values) implements Block {
  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public int entries() {
    return values.length;
  }

  @Override
  public double get(int row, int column) {
    int k = Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    return k < 0 ? 0 : values[k];
  }

  @Override
  public int sparseEntries(int row) {
    return starts[row + 1] - starts[row];
  }

  @Override
  public void copyRow(int row, double[] out, int from) {
    Arrays.fill(out, from, out.length, 0);
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      out[from + columns[k]] = values[k];
    }
  }

  @Override
  public void forEachEntry(int length, EntryConsumer consumer) {
    for (int i = 0; i < rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        consumer.accept(i, columns[k], values[k]);
      }
    }
  }

  @Override
  public Block select(int[] picked) {
    int[] newStarts = new int[starts.length];
    int[] newColumns = new int[values.length];
    double[] newValues = new double[values.length];
    int count = 0;
    for (int i = 0; i < rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int place = Arrays.binarySearch(picked, columns[k]);
        if (place >= 0) {
          newColumns[count] = place;
          newValues[count++] = values[k];
        }
      }
      newStarts[i + 1] = count;
    }
    return new SparseBlock(
        newStarts, Arrays.copyOf(newColumns, count), Arrays.copyOf(newValues, count));
  }

  @Override
  public void addMoments(Kernels kernels, Center center, Tile tile, double[] sums) {
    int stride = center.values.length;
    for (int i = 0; i < rows(); i++) {
      double weight = tile.weight[i];
      int end = weight == 0 ? 0 : starts[i + 1];
      for (int k = starts[i]; k < end; k++) {
        int j = columns[k];
        double x = centered(k, center);
        sums[j] += weight * x;
        sums[stride + j] += weight * x * x;
        sums[2 * stride + j] += weight;
        sums[3 * stride + j]++;
      }
    }
  }

  @Override
  public void predict(Kernels kernels, Center center, double[] w, double offset, Tile tile) {
    for (int i = 0; i < rows(); i++) {
      int end = starts[i + 1];
      double sum = 0;
      if (center.isZero) {
        for (int k = starts[i]; k < end; k++) {
          sum += values[k] * w[columns[k]];
        }
      } else {
        for (int k = starts[i]; k < end; k++) {
          sum += centered(k, center) * w[columns[k]];
        }
      }
      tile.prediction[i] = sum + offset;
    }
  }

  @Override
  public void accumulate(Kernels kernels, Center center, Tile tile, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      double derivative = tile.derivative[i];
      int end = derivative == 0 ? 0 : starts[i + 1];
      if (center.isZero) {
        for (int k = starts[i]; k < end; k++) {
          sum[columns[k]] += derivative * values[k];
        }
      } else {
        for (int k = starts[i]; k < end; k++) {
          sum[columns[k]] += derivative * centered(k, center);
        }
      }
    }
  }

  @Override
  public int addOuterProducts(Center center, Tile tile, Panel panel) {
    int count = 0;
    double[] square = panel.square;
    for (int i = 0; i < rows(); i++) {
      double weight = tile.derivative[i];
      if (weight > 0) {
        int end = starts[i + 1];
        for (int k = starts[i]; k < end; k++) {
          int row = columns[k] * panel.order;
          double scaled = weight * centered(k, center);
          for (int l = k; l < end; l++) {
            square[row + columns[l]] += scaled * centered(l, center);
          }
          square[row + panel.columns] += scaled;
        }
        square[panel.columns * panel.order + panel.columns] += weight;
        count++;
      }
    }
    return count;
  }

  private double centered(int k, Center center) {
    return values[k] - center.values[columns[k]];
  }
}
