package dev.osga.constraints.internal.problem;

import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.qp.Accuracy;
import dev.osga.spi.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The domain and the constraints of one run, and what it takes to meet them. */
public final class FeasibleSet {
  /**
   * A row whose variables all vanish has no size of its own. Its largest term then counts as if its
   * variable were this share of 1, or of the point's size if that is less.
   */
  private static final double LEAST_SIZE = 0.01;

  /** Near the origin, this share of the largest coordinate yet stands in for a point's size. */
  private static final double SIZE_AT_ORIGIN = 1e-4;

  /** Quadratic programs leave this share of the tolerance to rounding and to curved constraints. */
  private static final double MARGIN = 0.5;

  private final Region region;
  private final List<Block> blocks;
  private final double tolerance;
  private double largestCoordinate;

  public FeasibleSet(Region region, List<Block> blocks, double tolerance) {
    this.region = region;
    this.blocks = blocks;
    this.tolerance = tolerance;
  }

  public Region region() {
    return region;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public double tolerance() {
    return tolerance;
  }

  /** Returns whether there are only rows and bounds, so that the outline is the set itself. */
  public boolean isRowsInBox() {
    return blocks.stream().allMatch(RowBlock.class::isInstance)
        && IntStream.range(0, region.dimension()).allMatch(region::isSeparable);
  }

  public boolean hasExactSubgradients() {
    return blocks.stream().allMatch(Block::isExact);
  }

  /** Reads the constraints at a point of the domain, which the result keeps. */
  public Position at(double[] x) {
    List<Reading> readings = new ArrayList<>(blocks.size());
    double violation = 0;
    for (Block block : blocks) {
      Reading reading = block.read(x);
      readings.add(reading);
      violation = Math.max(violation, reading.violation(leastSize(x)));
    }
    return new Position(x, readings, violation);
  }

  /** Returns the nearest point of the domain. */
  public double[] project(double[] x) {
    double[] nearest = x.clone();
    region.project(nearest);
    return nearest;
  }

  public boolean holds(Position position) {
    return position.violation() <= tolerance;
  }

  /** Returns whether a point lies in the domain and meets all constraints but the functions. */
  public boolean holdsLinearParts(double[] x) {
    double[] nearest = project(x);
    return Vectors.maxNorm(Vectors.difference(nearest, x)) <= tolerance * Vectors.maxNorm(x)
        && blocks.stream()
            .filter(Block::isLinear)
            .allMatch(block -> block.read(nearest).violation(leastSize(x)) <= tolerance);
  }

  /** Returns an accuracy at which the solution of a quadratic program meets the rows. */
  public Accuracy accuracy(double share, double gap) {
    return new Accuracy(share, gap, MARGIN * tolerance, this::leastSize);
  }

  public double[][] zeroMultipliers() {
    return blocks.stream().map(block -> new double[block.size()]).toArray(double[][]::new);
  }

  /** Takes note of a point that was the best. A mere probe may lie absurdly far out. */
  public void noteSize(double[] x) {
    double largest = Math.max(largestCoordinate, Vectors.maxNorm(x));
    largestCoordinate = largest > 0 ? largest : 1;
  }

  private double leastSize(double[] x) {
    double size = Math.max(Vectors.maxNorm(x), SIZE_AT_ORIGIN * largestCoordinate);
    return LEAST_SIZE * (size > 0 ? Math.min(1, size) : 1);
  }
}
