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

  /** Memory delivers at full speed only to a loop that reads this many places at once. */
  private static final int STREAMS = 8;

  /** The rows of a band that four vectors span. */
  private static final int RUN = 4 * LANES;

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
    int step = (tile.size + STREAMS - 1) / STREAMS;
    for (int i = 0; i < step; i++) {
      dotEight(block, columns, center, w, i, step, last, lanes);
    }
    for (int i = 0; i <= last; i++) {
      tile.prediction[i] = sum(lanes, i) + offset;
    }
  }

  /** Reads past the end of each row, where w is 0. Each stream goes on in the next call's row. */
  private static void dotEight(
      double[] block,
      int columns,
      double[] center,
      double[] w,
      int i,
      int step,
      int last,
      double[] lanes) {
    int a0 = i * columns;
    int a1 = Math.min(i + step, last) * columns;
    int a2 = Math.min(i + 2 * step, last) * columns;
    int a3 = Math.min(i + 3 * step, last) * columns;
    int a4 = Math.min(i + 4 * step, last) * columns;
    int a5 = Math.min(i + 5 * step, last) * columns;
    int a6 = Math.min(i + 6 * step, last) * columns;
    int a7 = Math.min(i + 7 * step, last) * columns;
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector v = DoubleVector.fromArray(S, w, j);
      s0 = DoubleVector.fromArray(S, block, a0 + j).sub(c).fma(v, s0);
      s1 = DoubleVector.fromArray(S, block, a1 + j).sub(c).fma(v, s1);
      s2 = DoubleVector.fromArray(S, block, a2 + j).sub(c).fma(v, s2);
      s3 = DoubleVector.fromArray(S, block, a3 + j).sub(c).fma(v, s3);
      s4 = DoubleVector.fromArray(S, block, a4 + j).sub(c).fma(v, s4);
      s5 = DoubleVector.fromArray(S, block, a5 + j).sub(c).fma(v, s5);
      s6 = DoubleVector.fromArray(S, block, a6 + j).sub(c).fma(v, s6);
      s7 = DoubleVector.fromArray(S, block, a7 + j).sub(c).fma(v, s7);
    }
    s0.intoArray(lanes, i * LANES);
    s1.intoArray(lanes, (i + step) * LANES);
    s2.intoArray(lanes, (i + 2 * step) * LANES);
    s3.intoArray(lanes, (i + 3 * step) * LANES);
    s4.intoArray(lanes, (i + 4 * step) * LANES);
    s5.intoArray(lanes, (i + 5 * step) * LANES);
    s6.intoArray(lanes, (i + 6 * step) * LANES);
    s7.intoArray(lanes, (i + 7 * step) * LANES);
  }

  @Override
  public void accumulate(double[] block, int columns, double[] center, Tile tile, double[] sum) {
    int count = tile.pickRows(tile.derivative, STREAMS);
    for (int k = 0; k < count; k += STREAMS) {
      accumulateEight(block, columns, center, tile, k, sum);
    }
  }

  private static void accumulateEight(
      double[] block, int columns, double[] center, Tile tile, int k, double[] sum) {
    int a0 = tile.pickedRow[k] * columns;
    int a1 = tile.pickedRow[k + 1] * columns;
    int a2 = tile.pickedRow[k + 2] * columns;
    int a3 = tile.pickedRow[k + 3] * columns;
    int a4 = tile.pickedRow[k + 4] * columns;
    int a5 = tile.pickedRow[k + 5] * columns;
    int a6 = tile.pickedRow[k + 6] * columns;
    int a7 = tile.pickedRow[k + 7] * columns;
    DoubleVector d0 = DoubleVector.broadcast(S, tile.pickedFactor[k]);
    DoubleVector d1 = DoubleVector.broadcast(S, tile.pickedFactor[k + 1]);
    DoubleVector d2 = DoubleVector.broadcast(S, tile.pickedFactor[k + 2]);
    DoubleVector d3 = DoubleVector.broadcast(S, tile.pickedFactor[k + 3]);
    DoubleVector d4 = DoubleVector.broadcast(S, tile.pickedFactor[k + 4]);
    DoubleVector d5 = DoubleVector.broadcast(S, tile.pickedFactor[k + 5]);
    DoubleVector d6 = DoubleVector.broadcast(S, tile.pickedFactor[k + 6]);
    DoubleVector d7 = DoubleVector.broadcast(S, tile.pickedFactor[k + 7]);
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector s = DoubleVector.fromArray(S, sum, j);
      s = DoubleVector.fromArray(S, block, a0 + j).sub(c).fma(d0, s);
      s = DoubleVector.fromArray(S, block, a1 + j).sub(c).fma(d1, s);
      s = DoubleVector.fromArray(S, block, a2 + j).sub(c).fma(d2, s);
      s = DoubleVector.fromArray(S, block, a3 + j).sub(c).fma(d3, s);
      s = DoubleVector.fromArray(S, block, a4 + j).sub(c).fma(d4, s);
      s = DoubleVector.fromArray(S, block, a5 + j).sub(c).fma(d5, s);
      s = DoubleVector.fromArray(S, block, a6 + j).sub(c).fma(d6, s);
      s = DoubleVector.fromArray(S, block, a7 + j).sub(c).fma(d7, s);
      s.intoArray(sum, j);
    }
  }

  @Override
  public void moments(
      double[] block, int columns, double[] center, Tile tile, double[] sums, double[] products) {
    int count = tile.pickRows(tile.weight, STREAMS);
    for (int k = 0; k < count; k += STREAMS) {
      momentsOfEight(block, columns, center, tile, k, sums, products);
    }
  }

  private static void momentsOfEight(
      double[] block,
      int columns,
      double[] center,
      Tile tile,
      int k,
      double[] sums,
      double[] products) {
    int a0 = tile.pickedRow[k] * columns;
    int a1 = tile.pickedRow[k + 1] * columns;
    int a2 = tile.pickedRow[k + 2] * columns;
    int a3 = tile.pickedRow[k + 3] * columns;
    int a4 = tile.pickedRow[k + 4] * columns;
    int a5 = tile.pickedRow[k + 5] * columns;
    int a6 = tile.pickedRow[k + 6] * columns;
    int a7 = tile.pickedRow[k + 7] * columns;
    DoubleVector w0 = DoubleVector.broadcast(S, tile.pickedFactor[k]);
    DoubleVector w1 = DoubleVector.broadcast(S, tile.pickedFactor[k + 1]);
    DoubleVector w2 = DoubleVector.broadcast(S, tile.pickedFactor[k + 2]);
    DoubleVector w3 = DoubleVector.broadcast(S, tile.pickedFactor[k + 3]);
    DoubleVector w4 = DoubleVector.broadcast(S, tile.pickedFactor[k + 4]);
    DoubleVector w5 = DoubleVector.broadcast(S, tile.pickedFactor[k + 5]);
    DoubleVector w6 = DoubleVector.broadcast(S, tile.pickedFactor[k + 6]);
    DoubleVector w7 = DoubleVector.broadcast(S, tile.pickedFactor[k + 7]);
    DoubleVector t0 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k]]);
    DoubleVector t1 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 1]]);
    DoubleVector t2 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 2]]);
    DoubleVector t3 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 3]]);
    DoubleVector t4 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 4]]);
    DoubleVector t5 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 5]]);
    DoubleVector t6 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 6]]);
    DoubleVector t7 = DoubleVector.broadcast(S, tile.target[tile.pickedRow[k + 7]]);
    for (int j = 0; j < columns; j += LANES) {
      DoubleVector c = DoubleVector.fromArray(S, center, j);
      DoubleVector sum = DoubleVector.fromArray(S, sums, j);
      DoubleVector square = DoubleVector.fromArray(S, sums, center.length + j);
      DoubleVector product = DoubleVector.fromArray(S, products, j);
      DoubleVector x = DoubleVector.fromArray(S, block, a0 + j).sub(c);
      DoubleVector weighted = x.mul(w0);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t0, product);
      x = DoubleVector.fromArray(S, block, a1 + j).sub(c);
      weighted = x.mul(w1);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t1, product);
      x = DoubleVector.fromArray(S, block, a2 + j).sub(c);
      weighted = x.mul(w2);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t2, product);
      x = DoubleVector.fromArray(S, block, a3 + j).sub(c);
      weighted = x.mul(w3);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t3, product);
      x = DoubleVector.fromArray(S, block, a4 + j).sub(c);
      weighted = x.mul(w4);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t4, product);
      x = DoubleVector.fromArray(S, block, a5 + j).sub(c);
      weighted = x.mul(w5);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t5, product);
      x = DoubleVector.fromArray(S, block, a6 + j).sub(c);
      weighted = x.mul(w6);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t6, product);
      x = DoubleVector.fromArray(S, block, a7 + j).sub(c);
      weighted = x.mul(w7);
      sum = sum.add(weighted);
      square = weighted.fma(x, square);
      product = weighted.fma(t7, product);
      sum.intoArray(sums, j);
      square.intoArray(sums, center.length + j);
      product.intoArray(products, j);
    }
  }

  @Override
  public void bandedPredict(
      double[] bands, int columns, double[] center, double[] w, double offset, Tile tile) {
    int runs = (tile.size + RUN - 1) / RUN;
    int half = (runs + 1) / 2;
    for (int run = 0; run < half; run++) {
      int other = Math.min(run + half, runs - 1);
      predictTwoRuns(bands, columns, center, w, offset, run * RUN, other * RUN, tile.prediction);
    }
  }

  private static void predictTwoRuns(
      double[] bands,
      int columns,
      double[] center,
      double[] w,
      double offset,
      int i,
      int k,
      double[] out) {
    int first = (i & -BAND) * columns + i % BAND;
    int second = (k & -BAND) * columns + k % BAND;
    DoubleVector s0 = DoubleVector.zero(S);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    for (int j = 0; j < columns; j++) {
      int a = first + j * BAND;
      int b = second + j * BAND;
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector v = DoubleVector.broadcast(S, w[j]);
      s0 = DoubleVector.fromArray(S, bands, a).sub(c).fma(v, s0);
      s1 = DoubleVector.fromArray(S, bands, a + LANES).sub(c).fma(v, s1);
      s2 = DoubleVector.fromArray(S, bands, a + 2 * LANES).sub(c).fma(v, s2);
      s3 = DoubleVector.fromArray(S, bands, a + 3 * LANES).sub(c).fma(v, s3);
      s4 = DoubleVector.fromArray(S, bands, b).sub(c).fma(v, s4);
      s5 = DoubleVector.fromArray(S, bands, b + LANES).sub(c).fma(v, s5);
      s6 = DoubleVector.fromArray(S, bands, b + 2 * LANES).sub(c).fma(v, s6);
      s7 = DoubleVector.fromArray(S, bands, b + 3 * LANES).sub(c).fma(v, s7);
    }
    DoubleVector offsets = DoubleVector.broadcast(S, offset);
    s0.add(offsets).intoArray(out, i);
    s1.add(offsets).intoArray(out, i + LANES);
    s2.add(offsets).intoArray(out, i + 2 * LANES);
    s3.add(offsets).intoArray(out, i + 3 * LANES);
    s4.add(offsets).intoArray(out, k);
    s5.add(offsets).intoArray(out, k + LANES);
    s6.add(offsets).intoArray(out, k + 2 * LANES);
    s7.add(offsets).intoArray(out, k + 3 * LANES);
  }

  @Override
  public void bandedNorms(
      double[] bands, int columns, double[] center, double[] scales, Tile tile) {
    for (int i = 0; i < tile.size; i += LANES) {
      normsOfLanes(bands, columns, center, scales, i, tile.derivative);
    }
  }

  private static void normsOfLanes(
      double[] bands, int columns, double[] center, double[] scales, int i, double[] out) {
    int start = (i & -BAND) * columns + i % BAND;
    DoubleVector sum = DoubleVector.zero(S);
    for (int j = 0; j < columns; j++) {
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector scale = DoubleVector.broadcast(S, scales[j]);
      DoubleVector x = DoubleVector.fromArray(S, bands, start + j * BAND).sub(c).mul(scale);
      sum = x.fma(x, sum);
    }
    sum.intoArray(out, i);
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
    if (squared) {
      for (int i = 0; i < tile.size; i += RUN / 2) {
        squareBand(bands, columns, center, factors, i, tile.lanes);
      }
    } else {
      int runs = (tile.size + RUN - 1) / RUN;
      int half = (runs + 1) / 2;
      for (int run = 0; run < half; run++) {
        int other = run + half < runs ? run + half : run;
        sumTwoRuns(bands, columns, center, factors, run * RUN, other * RUN, tile.lanes);
      }
    }
    int first = squared ? center.length : 0;
    for (int j = 0; j < columns; j++) {
      sums[first + j] += sum(tile.lanes, j);
    }
  }

  /** Counts a run once if it is given twice. */
  private static void sumTwoRuns(
      double[] bands,
      int columns,
      double[] center,
      double[] factors,
      int i,
      int k,
      double[] lanes) {
    int first = (i & -BAND) * columns + i % BAND;
    int second = (k & -BAND) * columns + k % BAND;
    DoubleVector counted = DoubleVector.broadcast(S, i == k ? 0.0 : 1.0);
    DoubleVector f0 = DoubleVector.fromArray(S, factors, i);
    DoubleVector f1 = DoubleVector.fromArray(S, factors, i + LANES);
    DoubleVector f2 = DoubleVector.fromArray(S, factors, i + 2 * LANES);
    DoubleVector f3 = DoubleVector.fromArray(S, factors, i + 3 * LANES);
    DoubleVector f4 = DoubleVector.fromArray(S, factors, k).mul(counted);
    DoubleVector f5 = DoubleVector.fromArray(S, factors, k + LANES).mul(counted);
    DoubleVector f6 = DoubleVector.fromArray(S, factors, k + 2 * LANES).mul(counted);
    DoubleVector f7 = DoubleVector.fromArray(S, factors, k + 3 * LANES).mul(counted);
    for (int j = 0; j < columns; j++) {
      int a = first + j * BAND;
      int b = second + j * BAND;
      DoubleVector c = DoubleVector.broadcast(S, center[j]);
      DoubleVector s = DoubleVector.fromArray(S, lanes, j * LANES);
      s = DoubleVector.fromArray(S, bands, a).sub(c).fma(f0, s);
      s = DoubleVector.fromArray(S, bands, a + LANES).sub(c).fma(f1, s);
      s = DoubleVector.fromArray(S, bands, a + 2 * LANES).sub(c).fma(f2, s);
      s = DoubleVector.fromArray(S, bands, a + 3 * LANES).sub(c).fma(f3, s);
      s = DoubleVector.fromArray(S, bands, b).sub(c).fma(f4, s);
      s = DoubleVector.fromArray(S, bands, b + LANES).sub(c).fma(f5, s);
      s = DoubleVector.fromArray(S, bands, b + 2 * LANES).sub(c).fma(f6, s);
      s = DoubleVector.fromArray(S, bands, b + 3 * LANES).sub(c).fma(f7, s);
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
