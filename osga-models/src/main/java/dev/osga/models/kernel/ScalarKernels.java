package dev.osga.models.kernel;

/** The kernels in plain Java. Four rows at a time keep the adders busy. */
final class ScalarKernels implements Kernels {
  @Override
  public void predict(
      double[] block, int columns, double[] center, double[] w, double offset, Tile tile) {
    double[] out = tile.prediction;
    int last = tile.size - 1;
    for (int i = 0; i <= last; i += 4) {
      int i1 = Math.min(i + 1, last);
      int i2 = Math.min(i + 2, last);
      int i3 = Math.min(i + 3, last);
      int a0 = i * columns;
      int a1 = i1 * columns;
      int a2 = i2 * columns;
      int a3 = i3 * columns;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int j = 0; j < columns; j++) {
        double c = center[j];
        double v = w[j];
        s0 += (block[a0 + j] - c) * v;
        s1 += (block[a1 + j] - c) * v;
        s2 += (block[a2 + j] - c) * v;
        s3 += (block[a3 + j] - c) * v;
      }
      out[i] = s0 + offset;
      out[i1] = s1 + offset;
      out[i2] = s2 + offset;
      out[i3] = s3 + offset;
    }
  }

  @Override
  public void accumulate(double[] block, int columns, double[] center, Tile tile, double[] sum) {
    int count = tile.pickRows(tile.derivative, 4);
    for (int k = 0; k < count; k += 4) {
      int a0 = tile.pickedRow[k] * columns;
      int a1 = tile.pickedRow[k + 1] * columns;
      int a2 = tile.pickedRow[k + 2] * columns;
      int a3 = tile.pickedRow[k + 3] * columns;
      double d0 = tile.pickedFactor[k];
      double d1 = tile.pickedFactor[k + 1];
      double d2 = tile.pickedFactor[k + 2];
      double d3 = tile.pickedFactor[k + 3];
      for (int j = 0; j < columns; j++) {
        double c = center[j];
        sum[j] +=
            ((block[a0 + j] - c) * d0 + (block[a1 + j] - c) * d1)
                + ((block[a2 + j] - c) * d2 + (block[a3 + j] - c) * d3);
      }
    }
  }

  @Override
  public void moments(
      double[] block, int columns, double[] center, Tile tile, double[] sums, double[] products) {
    for (int i = 0; i < tile.size; i++) {
      double weight = tile.weight[i];
      for (int j = 0; weight > 0 && j < columns; j++) {
        double x = block[i * columns + j] - center[j];
        sums[j] += weight * x;
        sums[center.length + j] += weight * x * x;
        products[j] += weight * x * tile.target[i];
      }
    }
  }

  @Override
  public void bandedPredict(
      double[] bands, int columns, double[] center, double[] w, double offset, Tile tile) {
    for (int i = 0; i < tile.size; i += 4) {
      int at = (i & -BAND) * columns + i % BAND;
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int j = 0; j < columns; j++) {
        double c = center[j];
        double v = w[j];
        s0 += (bands[at + j * BAND] - c) * v;
        s1 += (bands[at + j * BAND + 1] - c) * v;
        s2 += (bands[at + j * BAND + 2] - c) * v;
        s3 += (bands[at + j * BAND + 3] - c) * v;
      }
      tile.prediction[i] = s0 + offset;
      tile.prediction[i + 1] = s1 + offset;
      tile.prediction[i + 2] = s2 + offset;
      tile.prediction[i + 3] = s3 + offset;
    }
  }

  @Override
  public void bandedNorms(
      double[] bands, int columns, double[] center, double[] scales, Tile tile) {
    for (int i = 0; i < tile.size; i++) {
      int at = (i & -BAND) * columns + i % BAND;
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        double x = (bands[at + j * BAND] - center[j]) * scales[j];
        sum += x * x;
      }
      tile.derivative[i] = sum;
    }
  }

  @Override
  public void bandedSums(
      double[] bands,
      int columns,
      double[] center,
      double[] factors,
      boolean squared,
      Tile tile,
      double[] sums) {
    int first = squared ? center.length : 0;
    for (int i = 0; i < tile.size; i += 4) {
      int at = (i & -BAND) * columns + i % BAND;
      double f0 = factors[i];
      double f1 = factors[i + 1];
      double f2 = factors[i + 2];
      double f3 = factors[i + 3];
      for (int j = 0; j < columns; j++) {
        double x0 = bands[at + j * BAND] - center[j];
        double x1 = bands[at + j * BAND + 1] - center[j];
        double x2 = bands[at + j * BAND + 2] - center[j];
        double x3 = bands[at + j * BAND + 3] - center[j];
        sums[first + j] +=
            squared
                ? (f0 * x0 * x0 + f1 * x1 * x1) + (f2 * x2 * x2 + f3 * x3 * x3)
                : (f0 * x0 + f1 * x1) + (f2 * x2 + f3 * x3);
      }
    }
  }

  @Override
  public void gram(double[] panel, int rows, int order, double[] square) {
    for (int i = 0; i < order; i += 2) {
      for (int j = i & -4; j < order; j += 4) {
        gramTwoByFour(panel, rows, i, j, square, order);
      }
    }
  }

  private static void gramTwoByFour(
      double[] panel, int rows, int i, int j, double[] square, int order) {
    int left = Panel.index(0, i);
    int right = Panel.index(0, j);
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s03 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s13 = 0;
    for (int k = 0; k < rows * STRIP; k += STRIP) {
      double a0 = panel[left + k];
      double a1 = panel[left + k + 1];
      s00 += a0 * panel[right + k];
      s01 += a0 * panel[right + k + 1];
      s02 += a0 * panel[right + k + 2];
      s03 += a0 * panel[right + k + 3];
      s10 += a1 * panel[right + k];
      s11 += a1 * panel[right + k + 1];
      s12 += a1 * panel[right + k + 2];
      s13 += a1 * panel[right + k + 3];
    }
    int at = i * order + j;
    square[at] += s00;
    square[at + 1] += s01;
    square[at + 2] += s02;
    square[at + 3] += s03;
    square[at + order] += s10;
    square[at + order + 1] += s11;
    square[at + order + 2] += s12;
    square[at + order + 3] += s13;
  }

  @Override
  public void clippedQuadratic(Tile tile, Interval interval, double scale) {
    double value = 0;
    int curved = 0;
    for (int i = 0; i < tile.size; i++) {
      double z = tile.prediction[i] - tile.target[i];
      double u = interval.nearest(z, tile.target[i]);
      double derivative = u * tile.weight[i] * scale;
      tile.derivative[i] = derivative;
      value += derivative * (z - 0.5 * u);
      curved += u == z ? 1 : 0;
    }
    tile.curvedRows = curved;
    tile.value = value;
  }

  @Override
  public void smoothedLinear(Tile tile, Interval interval, double width) {
    double sharpness = 1 / width;
    double moved = 0;
    double exact = 0;
    double cut = 0;
    int curved = 0;
    for (int i = 0; i < tile.size; i++) {
      double lower = interval.lowerAt(tile.target[i]);
      double upper = interval.upperAt(tile.target[i]);
      double z = tile.prediction[i] - tile.target[i];
      double c = tile.multiplier[i];
      double free = c + z * sharpness;
      double u = Math.min(Math.max(free, lower), upper);
      double weight = tile.weight[i];
      tile.multiplier[i] = u;
      tile.derivative[i] = weight * u;
      moved += weight * (u - c) * (u - c);
      exact += weight * Math.max(lower * z, upper * z);
      cut += weight * u * z;
      curved += u == free ? 1 : 0;
    }
    tile.curvedRows = curved;
    tile.value = cut - 0.5 * width * moved;
    tile.exact = exact;
    tile.cut = cut;
  }

  @Override
  public void logistic(Tile tile) {
    double value = 0;
    for (int i = 0; i < tile.size; i++) {
      double margin = tile.target[i] * tile.prediction[i];
      double e = Math.exp(-Math.abs(margin));
      value += tile.weight[i] * (log1p(e) + Math.max(-margin, 0));
      tile.derivative[i] = -tile.weight[i] * tile.target[i] * (margin > 0 ? e : 1) / (1 + e);
    }
    tile.value = value;
  }

  /** As accurate as Math.log1p on [0, 1], which unlike Math.log is no intrinsic. */
  private static double log1p(double e) {
    double rounded = 1 + e;
    return Math.log(rounded) + (e - (rounded - 1)) / rounded;
  }

  @Override
  public void poisson(Tile tile) {
    double value = 0;
    for (int i = 0; i < tile.size; i++) {
      double mean = Math.exp(tile.prediction[i]);
      value += tile.weight[i] * (mean - tile.target[i] * tile.prediction[i]);
      tile.derivative[i] = tile.weight[i] * (mean - tile.target[i]);
    }
    tile.value = value;
  }

  @Override
  public boolean isVector() {
    return false;
  }

  @Override
  public String toString() {
    return "scalar";
  }
}
