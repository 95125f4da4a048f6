package dev.osga.models.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, loaded by {@link KernelChoice}.
 *
 * <p>Only operations that round the same way interpreted and compiled are used, so results do not
 * change as the JVM warms up: no lane reductions, and no library exp or log. No vector crosses a
 * method call, since one that is not inlined would be boxed.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > PAD
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private static final double LOG2_E = 1.4426950408889634;
  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to an integer, and leaves it in the low bits with the exponent's bias. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  /** Throws if vectors would be slow: x86 before AVX2 has no fused multiply-add. */
  VectorKernels() {
    if (LANES < ("aarch64".equals(System.getProperty("os.arch")) ? 2 : 4)) {
      throw new UnsupportedOperationException("the processor's vectors are too short");
    }
  }

  @Override
  public void predict(
      double[] block, int columns, double[] center, double[] w, double offset, Tile tile) {
    double[] lanes = tile.lanes;
    int last = tile.size - 1;
    for (int i = 0; i <= last; i += 4) {
      dotFour(block, columns, center, w, i, last, lanes);
    }
    for (int i = 0; i <= last; i++) {
      tile.prediction[i] = sum(lanes, i) + offset;
    }
  }

  /** Reads past the end of each row, where w is 0. */
  private static void dotFour(
      double[] block, int columns, double[] center, double[] w, int i, int last, double[] lanes) {
    int a0 = i * columns;
    int a1 = Math.min(i + 1, last) * columns;
    int a2 = Math.min(i + 2, last) * columns;
    int a3 = Math.min(i + 3, last) * columns;
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector v = DoubleVector.fromArray(S, w, j);
      s0 = DoubleVector.fromArray(S, block, a0 + j).sub(c).fma(v, s0);
      s1 = DoubleVector.fromArray(S, block, a1 + j).sub(c).fma(v, s1);
      s2 = DoubleVector.fromArray(S, block, a2 + j).sub(c).fma(v, s2);
      s3 = DoubleVector.fromArray(S, block, a3 + j).sub(c).fma(v, s3);
    }
    s0.intoArray(lanes, i * LANES);
    s1.intoArray(lanes, (i + 1) * LANES);
    s2.intoArray(lanes, (i + 2) * LANES);
    s3.intoArray(lanes, (i + 3) * LANES);
  }

  @Override
  public void accumulate(double[] block, int columns, double[] center, Tile tile, double[] sum) {
    int count = tile.pickRows(tile.derivative);
    for (int k = 0; k < count; k += 4) {
      accumulateFour(block, columns, center, tile, k, sum);
    }
  }

  private static void accumulateFour(
      double[] block, int columns, double[] center, Tile tile, int k, double[] sum) {
    int a0 = tile.pickedRow[k] * columns;
    int a1 = tile.pickedRow[k + 1] * columns;
    int a2 = tile.pickedRow[k + 2] * columns;
    int a3 = tile.pickedRow[k + 3] * columns;
    DoubleVector d0 = DoubleVector.broadcast(S, tile.pickedFactor[k]);
    DoubleVector d1 = DoubleVector.broadcast(S, tile.pickedFactor[k + 1]);
    DoubleVector d2 = DoubleVector.broadcast(S, tile.pickedFactor[k + 2]);
    DoubleVector d3 = DoubleVector.broadcast(S, tile.pickedFactor[k + 3]);
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector s = DoubleVector.fromArray(S, block, a0 + j).sub(c).mul(d0);
      s = DoubleVector.fromArray(S, block, a1 + j).sub(c).fma(d1, s);
      s = DoubleVector.fromArray(S, block, a2 + j).sub(c).fma(d2, s);
      s = DoubleVector.fromArray(S, block, a3 + j).sub(c).fma(d3, s);
      s.add(DoubleVector.fromArray(S, sum, j)).intoArray(sum, j);
    }
  }

  @Override
  public void moments(double[] block, int columns, double[] center, Tile tile, double[] sums) {
    int count = tile.pickRows(tile.weight);
    for (int k = 0; k < count; k += 2) {
      momentsOfTwo(block, columns, center, tile, k, sums);
    }
  }

  private static void momentsOfTwo(
      double[] block, int columns, double[] center, Tile tile, int k, double[] sums) {
    int a0 = tile.pickedRow[k] * columns;
    int a1 = tile.pickedRow[k + 1] * columns;
    int squares = center.length;
    DoubleVector w0 = DoubleVector.broadcast(S, tile.pickedFactor[k]);
    DoubleVector w1 = DoubleVector.broadcast(S, tile.pickedFactor[k + 1]);
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector x0 = DoubleVector.fromArray(S, block, a0 + j).sub(c);
      DoubleVector x1 = DoubleVector.fromArray(S, block, a1 + j).sub(c);
      DoubleVector y0 = x0.mul(w0);
      DoubleVector y1 = x1.mul(w1);
      y0.add(y1).add(DoubleVector.fromArray(S, sums, j)).intoArray(sums, j);
      y0.fma(x0, y1.fma(x1, DoubleVector.fromArray(S, sums, squares + j)))
          .intoArray(sums, squares + j);
    }
  }

  @Override
  public void bandedPredict(
      double[] bands, int columns, double[] center, double[] w, double offset, Tile tile) {
    for (int i = 0; i < tile.size; i += 4 * LANES) {
      predictBand(bands, columns, center, w, offset, i, tile.prediction);
    }
  }

  private static void predictBand(
      double[] bands,
      int columns,
      double[] center,
      double[] w,
      double offset,
      int i,
      double[] out) {
    int start = (i & -BAND) * columns + i % BAND;
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int j = 0; j < columns; j++) {
      int at = start + j * BAND;
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector v = DoubleVector.broadcast(S, w[j]);
      s0 = DoubleVector.fromArray(S, bands, at).sub(c).fma(v, s0);
      s1 = DoubleVector.fromArray(S, bands, at + LANES).sub(c).fma(v, s1);
      s2 = DoubleVector.fromArray(S, bands, at + 2 * LANES).sub(c).fma(v, s2);
      s3 = DoubleVector.fromArray(S, bands, at + 3 * LANES).sub(c).fma(v, s3);
    }
    DoubleVector offsets = DoubleVector.broadcast(S, offset);
    s0.add(offsets).intoArray(out, i);
    s1.add(offsets).intoArray(out, i + LANES);
    s2.add(offsets).intoArray(out, i + 2 * LANES);
    s3.add(offsets).intoArray(out, i + 3 * LANES);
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
    Arrays.fill(tile.lanes, 0, columns * LANES, 0);
    for (int i = 0; i < tile.size; i += squared ? 2 * LANES : 4 * LANES) {
      if (squared) {
        squareBand(bands, columns, center, factors, i, tile.lanes);
      } else {
        sumBand(bands, columns, center, factors, i, tile.lanes);
      }
    }
    int first = squared ? center.length : 0;
    for (int j = 0; j < columns; j++) {
      sums[first + j] += sum(tile.lanes, j);
    }
  }

  private static void sumBand(
      double[] bands, int columns, double[] center, double[] factors, int i, double[] lanes) {
    int start = (i & -BAND) * columns + i % BAND;
    DoubleVector f0 = DoubleVector.fromArray(S, factors, i);
    DoubleVector f1 = DoubleVector.fromArray(S, factors, i + LANES);
    DoubleVector f2 = DoubleVector.fromArray(S, factors, i + 2 * LANES);
    DoubleVector f3 = DoubleVector.fromArray(S, factors, i + 3 * LANES);
    for (int j = 0; j < columns; j++) {
      int at = start + j * BAND;
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector s = DoubleVector.fromArray(S, lanes, j * LANES);
      s = DoubleVector.fromArray(S, bands, at).sub(c).fma(f0, s);
      s = DoubleVector.fromArray(S, bands, at + LANES).sub(c).fma(f1, s);
      s = DoubleVector.fromArray(S, bands, at + 2 * LANES).sub(c).fma(f2, s);
      s = DoubleVector.fromArray(S, bands, at + 3 * LANES).sub(c).fma(f3, s);
      s.intoArray(lanes, j * LANES);
    }
  }

  private static void squareBand(
      double[] bands, int columns, double[] center, double[] factors, int i, double[] lanes) {
    int start = (i & -BAND) * columns + i % BAND;
    DoubleVector f0 = DoubleVector.fromArray(S, factors, i);
    DoubleVector f1 = DoubleVector.fromArray(S, factors, i + LANES);
    for (int j = 0; j < columns; j++) {
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector x0 = DoubleVector.fromArray(S, bands, start + j * BAND).sub(c);
      DoubleVector x1 = DoubleVector.fromArray(S, bands, start + j * BAND + LANES).sub(c);
      DoubleVector s = DoubleVector.fromArray(S, lanes, j * LANES);
      x0.mul(f0).fma(x0, x1.mul(f1).fma(x1, s)).intoArray(lanes, j * LANES);
    }
  }

  @Override
  public void gram(double[] panel, int rows, int order, double[] square) {
    for (int j = 0; j < order; j += 2 * LANES) {
      for (int i = 0; i < j + 2 * LANES; i += 4) {
        gramFourByTwo(panel, rows, i, j, square, order);
      }
    }
  }

  /** Keeps four rows by two vectors of the square in registers. */
  private static void gramFourByTwo(
      double[] panel, int rows, int i, int j, double[] square, int order) {
    int left = Panel.index(0, i);
    int right = Panel.index(0, j);
    int at = i * order + j;
    DoubleVector s00 = DoubleVector.fromArray(S, square, at);
    DoubleVector s01 = DoubleVector.fromArray(S, square, at + LANES);
    DoubleVector s10 = DoubleVector.fromArray(S, square, at + order);
    DoubleVector s11 = DoubleVector.fromArray(S, square, at + order + LANES);
    DoubleVector s20 = DoubleVector.fromArray(S, square, at + 2 * order);
    DoubleVector s21 = DoubleVector.fromArray(S, square, at + 2 * order + LANES);
    DoubleVector s30 = DoubleVector.fromArray(S, square, at + 3 * order);
    DoubleVector s31 = DoubleVector.fromArray(S, square, at + 3 * order + LANES);
    for (int k = 0; k < rows * STRIP; k += STRIP) {
      DoubleVector b0 = DoubleVector.fromArray(S, panel, right + k);
      DoubleVector b1 = DoubleVector.fromArray(S, panel, right + k + LANES);
      DoubleVector a = DoubleVector.broadcast(S, panel[left + k]);
      s00 = a.fma(b0, s00);
      s01 = a.fma(b1, s01);
      a = DoubleVector.broadcast(S, panel[left + k + 1]);
      s10 = a.fma(b0, s10);
      s11 = a.fma(b1, s11);
      a = DoubleVector.broadcast(S, panel[left + k + 2]);
      s20 = a.fma(b0, s20);
      s21 = a.fma(b1, s21);
      a = DoubleVector.broadcast(S, panel[left + k + 3]);
      s30 = a.fma(b0, s30);
      s31 = a.fma(b1, s31);
    }
    s00.intoArray(square, at);
    s01.intoArray(square, at + LANES);
    s10.intoArray(square, at + order);
    s11.intoArray(square, at + order + LANES);
    s20.intoArray(square, at + 2 * order);
    s21.intoArray(square, at + 2 * order + LANES);
    s30.intoArray(square, at + 3 * order);
    s31.intoArray(square, at + 3 * order + LANES);
  }

  @Override
  public void clippedQuadratic(Tile tile, Interval interval, double scale) {
    DoubleVector lower = DoubleVector.broadcast(S, interval.lower());
    DoubleVector upper = DoubleVector.broadcast(S, interval.upper());
    DoubleVector shift = DoubleVector.broadcast(S, interval.shift());
    DoubleVector scales = DoubleVector.broadcast(S, scale);
    DoubleVector minusHalf = DoubleVector.broadcast(S, -0.5);
    DoubleVector value = DoubleVector.zero(S);
    int curved = 0;
    for (int i = 0; i < tile.size; i += LANES) {
      DoubleVector y = DoubleVector.fromArray(S, tile.target, i);
      DoubleVector z = DoubleVector.fromArray(S, tile.prediction, i).sub(y);
      DoubleVector u = z.max(y.fma(shift, lower)).min(y.fma(shift, upper));
      DoubleVector derivative = u.mul(DoubleVector.fromArray(S, tile.weight, i)).mul(scales);
      derivative.intoArray(tile.derivative, i);
      value = derivative.fma(u.fma(minusHalf, z), value);
      curved += u.eq(z).trueCount();
    }
    value.intoArray(tile.lanes, 0);
    tile.value = sum(tile.lanes, 0);
    tile.curvedRows = curved - (-tile.size & (LANES - 1));
  }

  @Override
  public void smoothedLinear(Tile tile, Interval interval, double width) {
    DoubleVector lowerBase = DoubleVector.broadcast(S, interval.lower());
    DoubleVector upperBase = DoubleVector.broadcast(S, interval.upper());
    DoubleVector shift = DoubleVector.broadcast(S, interval.shift());
    DoubleVector sharpness = DoubleVector.broadcast(S, 1 / width);
    DoubleVector moved = DoubleVector.zero(S);
    DoubleVector exact = moved;
    DoubleVector cut = moved;
    int curved = 0;
    for (int i = 0; i < tile.size; i += LANES) {
      DoubleVector y = DoubleVector.fromArray(S, tile.target, i);
      DoubleVector z = DoubleVector.fromArray(S, tile.prediction, i).sub(y);
      DoubleVector c = DoubleVector.fromArray(S, tile.multiplier, i);
      DoubleVector weight = DoubleVector.fromArray(S, tile.weight, i);
      DoubleVector lower = y.fma(shift, lowerBase);
      DoubleVector upper = y.fma(shift, upperBase);
      DoubleVector free = z.mul(sharpness).add(c);
      DoubleVector u = free.max(lower).min(upper);
      DoubleVector derivative = weight.mul(u);
      DoubleVector step = u.sub(c);
      u.intoArray(tile.multiplier, i);
      derivative.intoArray(tile.derivative, i);
      moved = weight.mul(step).fma(step, moved);
      exact = weight.fma(lower.mul(z).max(upper.mul(z)), exact);
      cut = derivative.fma(z, cut);
      curved += u.eq(free).trueCount();
    }
    moved.intoArray(tile.lanes, 0);
    exact.intoArray(tile.lanes, LANES);
    cut.intoArray(tile.lanes, 2 * LANES);
    tile.exact = sum(tile.lanes, 1);
    tile.cut = sum(tile.lanes, 2);
    tile.value = tile.cut - 0.5 * width * sum(tile.lanes, 0);
    tile.curvedRows = curved - (-tile.size & (LANES - 1));
  }

  @Override
  public void logistic(Tile tile) {
    double[] e = tile.derivative;
    for (int i = 0; i < tile.size; i += LANES) {
      DoubleVector.fromArray(S, tile.prediction, i).abs().neg().intoArray(e, i);
    }
    exp(e, e, tile.size);
    log1p(e, tile.lanes, tile.size);
    finishLogistic(tile);
  }

  /** Takes {@code exp(-|score|)} from the derivatives, and its log1p from the lanes. */
  private static void finishLogistic(Tile tile) {
    DoubleVector zero = DoubleVector.zero(S);
    DoubleVector one = DoubleVector.broadcast(S, 1.0);
    DoubleVector value = zero;
    for (int i = 0; i < tile.size; i += LANES) {
      DoubleVector against = DoubleVector.fromArray(S, tile.target, i).neg();
      DoubleVector shortfall = against.mul(DoubleVector.fromArray(S, tile.prediction, i));
      DoubleVector weight = DoubleVector.fromArray(S, tile.weight, i);
      DoubleVector e = DoubleVector.fromArray(S, tile.derivative, i);
      VectorMask<Double> right = shortfall.lt(zero);
      value = weight.fma(DoubleVector.fromArray(S, tile.lanes, i).add(shortfall.max(zero)), value);
      one.blend(e, right).div(e.add(one)).mul(against).mul(weight).intoArray(tile.derivative, i);
    }
    value.intoArray(tile.lanes, 0);
    tile.value = sum(tile.lanes, 0);
  }

  @Override
  public void poisson(Tile tile) {
    exp(tile.prediction, tile.derivative, tile.size);
    DoubleVector value = DoubleVector.zero(S);
    for (int i = 0; i < tile.size; i += LANES) {
      DoubleVector mean = DoubleVector.fromArray(S, tile.derivative, i);
      DoubleVector y = DoubleVector.fromArray(S, tile.target, i);
      DoubleVector weight = DoubleVector.fromArray(S, tile.weight, i);
      value = weight.fma(mean.sub(y.mul(DoubleVector.fromArray(S, tile.prediction, i))), value);
      mean.sub(y).mul(weight).intoArray(tile.derivative, i);
    }
    value.intoArray(tile.lanes, 0);
    tile.value = sum(tile.lanes, 0);
  }

  /** Writes {@code 2^k exp(r)} for {@code |r| <= ln(2) / 2}, with Taylor's series to degree 13. */
  private static void exp(double[] in, double[] out, int size) {
    for (int i = 0; i < size; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(S, in, i).max(-746.0).min(710.0);
      DoubleVector k = x.mul(LOG2_E).add(ROUNDER).sub(ROUNDER);
      DoubleVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector p = DoubleVector.broadcast(S, 1.0 / 6227020800L);
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 479001600));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 39916800));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 3628800));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 362880));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 40320));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 5040));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 720));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 120));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 24));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0 / 6));
      p = p.fma(r, DoubleVector.broadcast(S, 0.5));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0));
      p = p.fma(r, DoubleVector.broadcast(S, 1.0));
      // 2^k in two halves, since it may lie outside the range of a double itself.
      DoubleVector half = k.mul(0.5).add(ROUNDER);
      DoubleVector rest = k.sub(half.sub(ROUNDER)).add(ROUNDER);
      p.mul(half.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
          .mul(rest.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
          .intoArray(out, i);
    }
  }

  /** Writes {@code log(1 + e)} for e in [0, 1] as {@code 2 atanh(s)}, where {@code |s| <= 1/5}. */
  private static void log1p(double[] in, double[] out, int size) {
    DoubleVector zero = DoubleVector.zero(S);
    DoubleVector one = DoubleVector.broadcast(S, 1.0);
    for (int i = 0; i < size; i += LANES) {
      DoubleVector e = DoubleVector.fromArray(S, in, i);
      DoubleVector halved = one.blend(zero, e.lt(DoubleVector.broadcast(S, 0.5)));
      DoubleVector s = e.sub(halved).div(e.add(halved).add(2.0));
      DoubleVector t = s.mul(s);
      DoubleVector p = DoubleVector.broadcast(S, 2.0 / 21);
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 19));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 17));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 15));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 13));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 11));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 9));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 7));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 5));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0 / 3));
      p = p.fma(t, DoubleVector.broadcast(S, 2.0));
      p.fma(s, halved.mul(LN2_HIGH + LN2_LOW)).intoArray(out, i);
    }
  }

  /** Adds up the lanes of one stored vector. */
  private static double sum(double[] lanes, int vector) {
    int at = vector * LANES;
    double sum = lanes[at] + lanes[at + 1];
    if (LANES > 2) {
      sum += lanes[at + 2] + lanes[at + 3];
    }
    if (LANES > 4) {
      sum += (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
    }
    return sum;
  }

  @Override
  public boolean isVector() {
    return true;
  }

  @Override
  public String toString() {
    return "vector (" + S.vectorBitSize() + " bits)";
  }
}
