package dev.osga.internal.domain;

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The product of any number of regions, handled block by block. */
final class ProductRegion extends Region {
  private final List<Slice> blocks;

  /** For each coordinate, the block that holds it. */
  private final Slice[] owners;

  ProductRegion(int dimension, List<Slice> blocks) {
    super(dimension);
    this.blocks = blocks;
    owners = new Slice[dimension];
    for (Slice block : blocks) {
      Arrays.fill(owners, block.offset, block.offset + block.region.dimension(), block);
    }
  }

  @Override
  public void project(double[] x) {
    for (Slice block : blocks) {
      block.region.project(block.readPoint(x));
      block.write(block.point, x);
    }
  }

  @Override
  public boolean contains(double[] x) {
    for (Slice block : blocks) {
      if (!block.region.contains(block.readPoint(x))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double lower(int i) {
    return owners[i].region.lower(i - owners[i].offset);
  }

  @Override
  public double upper(int i) {
    return owners[i].region.upper(i - owners[i].offset);
  }

  @Override
  public boolean isSeparable(int i) {
    return owners[i].region.isSeparable(i - owners[i].offset);
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    double minimum = 0;
    for (Slice block : blocks) {
      minimum += block.region.linearMinimum(block.readSlope(h), block.readPoint(origin));
    }
    return minimum;
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    return new ProductProx(blocks, center, q0);
  }

  @Override
  public @Nullable WeightedProjection weightedProjection() {
    List<WeightedProjection> projections = ofEveryBlock(Slice::weightedProjection);
    if (projections == null) {
      return null;
    }
    return (x, scales) -> {
      for (int k = 0; k < blocks.size(); k++) {
        Slice block = blocks.get(k);
        projections.get(k).project(block.readPoint(x), block.readSlope(scales));
        block.write(block.point, x);
      }
    };
  }

  @Override
  public @Nullable Face face() {
    List<Face> faces = ofEveryBlock(Slice::face);
    if (faces == null) {
      return null;
    }
    return new Face() {
      @Override
      public boolean select(double[] x, double[] gradient) {
        boolean changed = false;
        for (int k = 0; k < blocks.size(); k++) {
          Slice block = blocks.get(k);
          changed |= faces.get(k).select(block.readPoint(x), block.readSlope(gradient));
        }
        return changed;
      }

      @Override
      public void restrict(double[] direction) {
        for (int k = 0; k < blocks.size(); k++) {
          Slice block = blocks.get(k);
          faces.get(k).restrict(block.readSlope(direction));
          block.write(block.slope, direction);
        }
      }
    };
  }

  /** Returns a capability of each block, or null if one lacks it. */
  private <T> @Nullable List<T> ofEveryBlock(Function<Slice, @Nullable T> capability) {
    List<T> all = new ArrayList<>(blocks.size());
    for (Slice block : blocks) {
      T offered = capability.apply(block);
      if (offered == null) {
        return null;
      }
      all.add(offered);
    }
    return all;
  }
}
