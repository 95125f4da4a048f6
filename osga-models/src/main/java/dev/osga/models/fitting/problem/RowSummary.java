package dev.osga.models.fitting.problem;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shard;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.models.kernel.Block;
import java.math.BigDecimal;
import java.util.Arrays;

/** What the targets, weights and shape of the rows of positive weight say, from one cheap pass. */
public final class RowSummary {
  private static final int ROWS = 0;
  private static final int WEIGHT = 1;
  private static final int NOT_FINITE = 2;
  private static final int DENSE_ROWS = 3;
  private static final int SPARSE_ENTRIES = 4;
  private static final int SPARSE_PAIRS = 5;
  private static final int OFFSET_ROWS = 6;
  private static final int BAD_OFFSETS = 7;
  private static final int OFFSET_SUM = 8;
  private static final int LOWEST = 9;
  private static final int HIGHEST = 10;
  private static final int HAS_THIRD = 11;
  private static final int THIRD = 12;
  private static final int LIGHTEST = 13;
  private static final int HEAVIEST = 14;
  private static final int PIVOT_TARGET = 15;
  private static final int PIVOT = 16;

  private final double[] sums;

  RowSummary(Shards shards, int columns, RowLoss loss) {
    sums = shards.reduce(new Count(columns, loss)).clone();
  }

  /** Refuses targets and weights that the loss cannot fit. */
  public void check(RowLoss loss, boolean intercept) {
    checkArgument(
        sums[BAD_OFFSETS] == 0,
        "%s of the offsets are NaN or infinite, as is the log of an exposure of 0; drop those rows or"
            + " give them weight 0",
        (long) sums[BAD_OFFSETS]);
    checkArgument(
        sums[NOT_FINITE] == 0,
        "%s of the targets are NaN or infinite; drop those rows or give them weight 0",
        (long) sums[NOT_FINITE]);
    checkArgument(rows() > 0, "no row has a positive weight, so there is nothing to fit");
    checkArgument(
        Double.isFinite(weight()) && Double.isFinite(1 / weight()),
        "the row weights add up to %s; rescale them",
        weight());
    if (loss.isClassifier()) {
      checkTwoLabels(loss);
    } else if (loss.kind() == RowLoss.Kind.POISSON) {
      checkArgument(
          lowest() >= 0, "the poisson loss needs counts of 0 or more, but one is %s", lowest());
      checkArgument(
          highest() > 0 || !intercept,
          "every count is 0, so the poisson loss has no minimum: the intercept would fall for ever");
    } else if (loss.kind() == RowLoss.Kind.BINOMIAL) {
      checkArgument(
          lowest() >= 0 && highest() <= 1,
          "the binomial loss needs proportions from 0 to 1, but one is %s; divide the successes by"
              + " the trials, and give the trials as weights",
          lowest() < 0 ? lowest() : highest());
      checkArgument(
          (highest() > 0 && lowest() < 1) || !intercept,
          "every proportion is %s, so the binomial loss has no minimum: the intercept would run away",
          label(lowest()));
    }
  }

  public double rows() {
    return sums[ROWS];
  }

  public double weight() {
    return sums[WEIGHT];
  }

  public double denseRows() {
    return sums[DENSE_ROWS];
  }

  public double sparseEntries() {
    return sums[SPARSE_ENTRIES];
  }

  /** Returns the number of products in the outer products of the sparse rows. */
  double sparsePairs() {
    return sums[SPARSE_PAIRS];
  }

  public double lowest() {
    return sums[LOWEST];
  }

  public double highest() {
    return sums[HIGHEST];
  }

  /** Returns the lightest row's share of the weight. */
  public double leastShare() {
    return sums[LIGHTEST] / weight();
  }

  boolean hasOffsets() {
    return sums[OFFSET_ROWS] > 0;
  }

  double meanOffset() {
    return sums[OFFSET_SUM] / weight();
  }

  /** Returns a row of the largest weight, which cannot lie far from the mean. */
  double[] pivot() {
    return Arrays.copyOfRange(sums, PIVOT, sums.length);
  }

  double pivotTarget() {
    return sums[PIVOT_TARGET];
  }

  private void checkTwoLabels(RowLoss loss) {
    if (lowest() == highest()) {
      throw new IllegalArgumentException(
          "the %s loss needs two classes, but every row has the label %s"
              .formatted(loss.kind(), label(lowest())));
    }
    if (sums[HAS_THIRD] > 0) {
      throw new IllegalArgumentException(
          ("the %s loss needs exactly two classes, but the labels include %s, %s and %s; fit one"
                  + " class against the rest, or choose a regression loss (binomial for"
                  + " proportions)")
              .formatted(loss.kind(), label(lowest()), label(sums[THIRD]), label(highest())));
    }
  }

  private static String label(double label) {
    return BigDecimal.valueOf(label).stripTrailingZeros().toPlainString();
  }

  private record Count(int columns, RowLoss loss) implements Pass {
    @Override
    public int length() {
      return PIVOT + columns;
    }

    @Override
    public void add(Shard shard, double[] sums) {
      int row = 0;
      for (Block block : shard.blocks) {
        int pivot = -1;
        for (int i = 0; i < block.rows(); i++, row++) {
          double weight = shard.weight(row);
          if (weight > 0) {
            countRow(shard.target(loss, row), weight, block.sparseEntries(i), sums);
            countOffset(shard.offset(row), weight, sums);
            if (weight > sums[HEAVIEST]) {
              sums[HEAVIEST] = weight;
              sums[PIVOT_TARGET] = shard.target(loss, row);
              pivot = i;
            }
          }
        }
        if (pivot >= 0) {
          block.copyRow(pivot, sums, PIVOT);
        }
      }
    }

    @Override
    public void merge(double[] sums, double[] other) {
      if (other[ROWS] == 0) {
        return;
      }
      noteTarget(other[LOWEST], sums);
      noteWeight(other[LIGHTEST], sums);
      for (int k = 0; k < LOWEST; k++) {
        sums[k] += other[k];
      }
      noteTarget(other[HIGHEST], sums);
      if (other[HAS_THIRD] > 0) {
        noteTarget(other[THIRD], sums);
      }
      if (other[HEAVIEST] > sums[HEAVIEST]) {
        System.arraycopy(other, HEAVIEST, sums, HEAVIEST, length() - HEAVIEST);
      }
    }

    private static void countRow(double target, double weight, int entries, double[] sums) {
      noteTarget(target, sums);
      noteWeight(weight, sums);
      sums[ROWS]++;
      sums[WEIGHT] += weight;
      sums[NOT_FINITE] += Double.isFinite(target) ? 0 : 1;
      if (entries < 0) {
        sums[DENSE_ROWS]++;
      } else {
        sums[SPARSE_ENTRIES] += entries;
        sums[SPARSE_PAIRS] += 0.5 * entries * (entries + 3.0);
      }
    }

    private static void countOffset(double offset, double weight, double[] sums) {
      if (offset != 0) {
        sums[OFFSET_ROWS]++;
        sums[BAD_OFFSETS] += Double.isFinite(offset) ? 0 : 1;
        sums[OFFSET_SUM] += weight * offset;
      }
    }

    private static void noteWeight(double weight, double[] sums) {
      if (sums[ROWS] == 0 || weight < sums[LIGHTEST]) {
        sums[LIGHTEST] = weight;
      }
    }

    private static void noteTarget(double target, double[] sums) {
      double lowest = sums[ROWS] == 0 ? target : sums[LOWEST];
      double highest = sums[ROWS] == 0 ? target : sums[HIGHEST];
      if (sums[HAS_THIRD] == 0 && lowest < highest && target != lowest && target != highest) {
        sums[HAS_THIRD] = 1;
        sums[THIRD] = Math.min(Math.max(target, lowest), highest);
      }
      sums[LOWEST] = Math.min(lowest, target);
      sums[HIGHEST] = Math.max(highest, target);
    }
  }
}
