package dev.osga.models.operator;

import dev.osga.internal.SparseBuilder;
import dev.osga.internal.SparseRows;
import dev.osga.internal.Vectors;
import dev.osga.models.kernel.Block;
import dev.osga.models.kernel.Center;
import dev.osga.models.kernel.Kernels;
import dev.osga.models.kernel.Parallel;
import dev.osga.models.kernel.Scratch;
import dev.osga.models.kernel.Split;
import dev.osga.models.kernel.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stored matrix, as the packages behind the public classes see it. */
public final class MatrixOperator extends CheckedOperator {
  private final List<Block> blocks;
  private final int[] firstRows;
  private final int[] boundaries;
  private final Scratch<Workspace> workspaces;

  public MatrixOperator(List<Block> blocks, int columns) {
    super("matrix", blocks.stream().mapToInt(Block::rows).sum(), columns);
    this.blocks = List.copyOf(blocks);
    this.firstRows = new int[blocks.size() + 1];
    for (int b = 0; b < blocks.size(); b++) {
      firstRows[b + 1] = firstRows[b] + blocks.get(b).rows();
    }
    this.boundaries = Split.boundaries(blocks, Split.parts(Split.work(blocks), columns));
    this.workspaces = new Scratch<>(Workspace::new);
  }

  public List<Block> blocks() {
    return blocks;
  }

  public double get(int row, int column) {
    int found = Arrays.binarySearch(firstRows, row);
    int b = found >= 0 ? found : -found - 2;
    return blocks.get(b).get(row - firstRows[b], column);
  }

  /** Returns how many entries are stored, which is the work of one product. */
  public long storedEntries() {
    return blocks.stream().mapToLong(Block::entries).sum();
  }

  /** Returns the entries that are not 0, or null if there are more than this many. */
  @Nullable SparseRows nonzeros(long maxEntries) {
    SparseBuilder builder = new SparseBuilder();
    for (int b = 0; b < blocks.size(); b++) {
      int firstRow = firstRows[b];
      blocks.get(b).forEachEntry(columns(), (i, j, value) -> builder.add(firstRow + i, j, value));
      if (builder.entries() > maxEntries) {
        return null;
      }
    }
    return builder.build(rows(), columns());
  }

  @Override
  protected double[] squaredColumnNorms() {
    int stride = Kernels.padded(columns());
    Center zero = new Center(new double[columns()]);
    double[] moments = new double[4 * stride];
    Tile tile = Tile.own();
    for (Block block : blocks) {
      tile.resize(block.rows());
      Arrays.fill(tile.weight, 0, tile.size, 1);
      block.addMoments(Kernels.best(), zero, tile, moments);
    }
    return Arrays.copyOfRange(moments, stride, stride + columns());
  }

  @Override
  boolean isSelection() {
    SparseRows entries = nonzeros(rows());
    return entries != null
        && IntStream.range(0, rows()).allMatch(i -> entries.starts[i + 1] - entries.starts[i] <= 1);
  }

  @Override
  public void forward(double[] x, double[] out) {
    Workspace scratch = workspaces.borrow();
    System.arraycopy(x, 0, scratch.padded, 0, x.length);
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

  @Override
  public void backward(double[] y, double[] out) {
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
      Vectors.add(1, sum, out);
    }
    workspaces.giveBack(scratch);
  }

  private final class Workspace {
    final double[] padded = new double[Kernels.padded(columns())];
    final Center zero = new Center(padded);
    final double[][] sums = new double[boundaries.length - 1][padded.length];
  }
}
