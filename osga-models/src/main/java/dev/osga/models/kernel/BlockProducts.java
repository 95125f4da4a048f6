package dev.osga.models.kernel;

import java.util.Arrays;
import java.util.List;

/** The products of a list of blocks with vectors. Thread-safe. */
public final class BlockProducts {
  private final List<Block> blocks;
  private final int columns;
  private final int[] firstRows;
  private final int[] boundaries;
  private final Scratch<Workspace> workspaces;

  public BlockProducts(List<Block> blocks, int columns) {
    this.blocks = blocks;
    this.columns = columns;
    this.firstRows = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      firstRows[b + 1] = firstRows[b] + blocks.get(b).rows();
    }
    this.boundaries = Split.boundaries(blocks, Split.parts(Split.work(blocks), columns));
    this.workspaces = new Scratch<>(() -> new Workspace(columns, boundaries.length - 1));
  }

  public int rows() {
    return firstRows[blocks.size()];
  }

  public int columns() {
    return columns;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public double get(int row, int column) {
    int found = Arrays.binarySearch(firstRows, row);
    int b = found >= 0 ? found : -found - 2;
    return blocks.get(b).get(row - firstRows[b], column);
  }

  /** Overwrites {@code out} with {@code A x}. */
  public void apply(double[] x, double[] out) {
    Workspace scratch = workspaces.borrow();
    System.arraycopy(x, 0, scratch.padded, 0, columns);
    Parallel.forEach(
        boundaries.length - 1,
        part -> {
          Tile tile = Tile.own();
          for (int b = boundaries[part]; b < boundaries[part + 1]; b++) {
            tile.resize(blocks.get(b).rows());
            blocks.get(b).predict(Kernels.best(), scratch.zero, scratch.padded, 0, tile);
            System.arraycopy(tile.prediction, 0, out, firstRows[b], tile.size);
          }
        });
    workspaces.giveBack(scratch);
  }

  /** Overwrites {@code out} with {@code A^T y}. */
  public void applyAdjoint(double[] y, double[] out) {
    Workspace scratch = workspaces.borrow();
    Parallel.forEach(
        boundaries.length - 1,
        part -> {
          Tile tile = Tile.own();
          Arrays.fill(scratch.sums[part], 0);
          for (int b = boundaries[part]; b < boundaries[part + 1]; b++) {
            tile.resize(blocks.get(b).rows());
            System.arraycopy(y, firstRows[b], tile.derivative, 0, tile.size);
            blocks.get(b).accumulate(Kernels.best(), scratch.zero, tile, scratch.sums[part]);
          }
        });
    Arrays.fill(out, 0);
    for (double[] sum : scratch.sums) {
      for (int j = 0; j < columns; j++) {
        out[j] += sum[j];
      }
    }
    workspaces.giveBack(scratch);
  }

  /** Returns the sum of the squares in each column. */
  public double[] squaredColumnNorms() {
    int stride = Kernels.padded(columns);
    Center zero = new Center(new double[columns]);
    double[] moments = new double[4 * stride];
    Tile tile = Tile.own();
    for (Block block : blocks) {
      tile.resize(block.rows());
      Arrays.fill(tile.weight, 0, tile.size, 1);
      block.addMoments(Kernels.best(), zero, tile, moments);
    }
    return Arrays.copyOfRange(moments, stride, stride + columns);
  }

  private static final class Workspace {
    final Center zero;
    final double[] padded;
    final double[][] sums;

    Workspace(int columns, int parts) {
      padded = new double[Kernels.padded(columns)];
      zero = new Center(padded);
      sums = new double[parts][padded.length];
    }
  }
}
