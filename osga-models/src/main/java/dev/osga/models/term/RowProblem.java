package dev.osga.models.term;

import dev.osga.Penalty;
import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sum of terms with its penalty and bounds, as a sum over rows of functions of {@code z = <a, x>
 * - offset}.
 *
 * <p>Most are {@code max u z - compliance * u^2 / 2} over multipliers u in an interval: an absolute
 * value has {@code [-1, 1]} and no compliance, a square the whole line, and a bound a half-line.
 * Logistic and Poisson rows are known through their derivatives.
 */
final class RowProblem {
  /** Limits beyond this stand for none. */
  private static final double FAR = 1e100;

  /** Consecutive rows that belong to one weighted loss. */
  record Span(int first, LossSum loss, double weight) {
    double[] of(double[] perRow) {
      return Arrays.copyOfRange(perRow, first, first + loss.rows());
    }
  }

  /** A row that holds one coordinate at a bound, or at 0, when it is active. */
  record Stop(int row, int coordinate, double value) {}

  final SparseRows matrix;
  final double[] offset;
  final double[] lower;
  final double[] upper;
  final double[] compliance;

  /** One for each summand, in order. */
  final List<Span> spans = new ArrayList<>();

  final List<Stop> stops = new ArrayList<>();
  private final Region box;
  private final Penalty penalty;
  private int rows;

  /** Takes summands whose atoms are all a {@link LossSum}, and their operators' entries. */
  RowProblem(List<Summand> summands, List<SparseRows> entries, Region box, Penalty penalty) {
    this.box = box;
    this.penalty = penalty;
    int most = (int) rowCount(summands, box, penalty);
    offset = new double[most];
    lower = new double[most];
    upper = new double[most];
    compliance = new double[most];
    SparseBuilder builder = new SparseBuilder();
    for (int k = 0; k < summands.size(); k++) {
      builder.addAll(rows, entries.get(k));
      LossSum loss = (LossSum) summands.get(k).atom();
      spans.add(new Span(rows, loss, summands.get(k).weight()));
      loss.addRows(summands.get(k).weight(), this::addRow);
    }
    for (int j = 0; j < box.dimension(); j++) {
      int coordinate = j;
      addCoordinateRows(
          j,
          box,
          penalty,
          (value, low, high, give) -> {
            builder.add(rows, coordinate, 1);
            if (give == 0) {
              stops.add(new Stop(rows, coordinate, value));
            }
            addRow(value, low, high, give);
          });
    }
    matrix = builder.build(rows, box.dimension());
  }

  /** Receives the function of one row. */
  interface RowConsumer {
    void accept(double offset, double lower, double upper, double compliance);
  }

  static long rowCount(List<Summand> summands, Region box, Penalty penalty) {
    long[] count = {summands.stream().mapToLong(summand -> summand.operator().rows()).sum()};
    for (int j = 0; j < box.dimension(); j++) {
      addCoordinateRows(j, box, penalty, (offset, lower, upper, compliance) -> count[0]++);
    }
    return count[0];
  }

  private static void addCoordinateRows(int j, Region box, Penalty penalty, RowConsumer rows) {
    double l1 = penalty.l1Weight() * penalty.weight(j);
    double l2 = penalty.l2Weight() * penalty.weight(j);
    if (l1 > 0) {
      rows.accept(0, -l1, l1, 0);
    }
    if (l2 > 0) {
      rows.accept(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1 / l2);
    }
    if (box.lower(j) > -FAR) {
      rows.accept(box.lower(j), Double.NEGATIVE_INFINITY, 0, 0);
    }
    if (box.upper(j) < FAR) {
      rows.accept(box.upper(j), 0, Double.POSITIVE_INFINITY, 0);
    }
  }

  private void addRow(double rowOffset, double rowLower, double rowUpper, double rowCompliance) {
    offset[rows] = rowOffset;
    lower[rows] = rowLower;
    upper[rows] = rowUpper;
    compliance[rows++] = rowCompliance;
  }

  int rows() {
    return rows;
  }

  boolean isExponential(int i) {
    return Double.isNaN(compliance[i]);
  }

  boolean hasLower(int i) {
    return lower[i] > Double.NEGATIVE_INFINITY;
  }

  boolean hasUpper(int i) {
    return upper[i] < Double.POSITIVE_INFINITY;
  }

  /** Returns the objective at x, which is {@code +Infinity} outside the bounds. */
  double value(double[] x) {
    double[] products = matrix.times(x);
    double sum = penalty.value(x);
    for (Span span : spans) {
      double[] p = span.of(products);
      sum += span.weight * span.loss.exact(p, new double[p.length]);
    }
    boolean inside =
        IntStream.range(0, x.length).allMatch(j -> x[j] >= box.lower(j) && x[j] <= box.upper(j));
    return inside ? sum : Double.POSITIVE_INFINITY;
  }

  /** Returns how far the objective at x is above a number that it is never below. */
  double excess(double[] x) {
    return value(x) - spans.stream().mapToDouble(span -> span.weight * span.loss.floor()).sum();
  }

  /** Returns the largest size that a coordinate would need to match its rows' targets alone. */
  double naturalSize() {
    double[] targets = new double[matrix.columns()];
    double[] entries = new double[matrix.columns()];
    int lossRows = spans.stream().mapToInt(span -> span.loss.rows()).sum();
    matrix.forEachEntry(
        (i, j, entry) -> {
          if (i < lossRows) {
            targets[j] += isExponential(i) ? 1 : Math.abs(offset[i]);
            entries[j] += Math.abs(entry);
          }
        });
    return IntStream.range(0, entries.length)
        .filter(j -> entries[j] > 0)
        .mapToDouble(j -> targets[j] / entries[j])
        .max()
        .orElse(0);
  }

  /** Overwrites the slopes and curvatures at z of the logistic and Poisson rows, and no others. */
  void differentiate(double[] z, double[] slopes, double[] curvatures) {
    for (Span span : spans) {
      if (span.loss.isExponential()) {
        double[] p = span.of(z);
        double[] first = new double[p.length];
        span.loss.exact(p, first);
        double[] second = span.loss.curvatures(p, null, RowLoss.NO_WIDTH);
        for (int i = 0; i < p.length; i++) {
          slopes[span.first + i] = span.weight * first[i];
          curvatures[span.first + i] = span.weight * second[i];
        }
      }
    }
  }
}
