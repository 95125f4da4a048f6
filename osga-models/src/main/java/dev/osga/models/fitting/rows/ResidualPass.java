package dev.osga.models.fitting.rows;

/** The pass that finds the largest absolute residual and score, and the mean absolute residual. */
public record ResidualPass(RowFormat format, Point point) implements Pass {
  public static final int MEAN_RESIDUAL = 0;
  static final int LARGEST_RESIDUAL = 1;

  /** At least 0. */
  public static final int LARGEST_SCORE = 2;

  @Override
  public int length() {
    return 3;
  }

  @Override
  public void add(Shard shard, double[] sums) {
    shard.sweep(
        format,
        point,
        (block, row, tile) -> {
          double largest = sums[LARGEST_RESIDUAL];
          double score = sums[LARGEST_SCORE];
          double mean = 0;
          for (int i = 0; i < tile.size; i++) {
            double residual = Math.abs(tile.prediction[i] - tile.target[i]);
            largest = Math.max(largest, residual);
            score = Math.max(score, tile.prediction[i]);
            mean += tile.weight[i] * residual;
          }
          sums[LARGEST_RESIDUAL] = largest;
          sums[LARGEST_SCORE] = score;
          sums[MEAN_RESIDUAL] += mean;
        });
  }

  @Override
  public int maxima() {
    return 2;
  }
}
