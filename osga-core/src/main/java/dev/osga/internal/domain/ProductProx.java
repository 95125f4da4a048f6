package dev.osga.internal.domain;

import dev.osga.internal.Vectors;
import dev.osga.spi.ProxFunction;
import java.util.List;

/**
 * The sum of the blocks' prox functions, which share Q0 equally. It is 1-strongly convex in the
 * Euclidean norm of the blocks' norms.
 */
final class ProductProx extends ProxFunction {
  private final List<Slice> blocks;
  private final ProxFunction[] terms;
  private final double[] norms;

  ProductProx(List<Slice> blocks, double[] center, double q0) {
    super(center, q0);
    this.blocks = blocks;
    terms = new ProxFunction[blocks.size()];
    norms = new double[terms.length];
    for (int k = 0; k < terms.length; k++) {
      Slice block = blocks.get(k);
      terms[k] = block.region.prox(block.readPoint(center).clone(), q0 / terms.length);
    }
  }

  @Override
  public double value(double[] z) {
    // Many equal shares of Q0 would add up with a rounding error that grows with their number.
    double rise = 0;
    for (int k = 0; k < terms.length; k++) {
      rise += terms[k].value(blocks.get(k).readPoint(z)) - terms[k].q0();
    }
    return q0() + rise;
  }

  @Override
  public void gradient(double[] z, double[] gradient) {
    for (int k = 0; k < terms.length; k++) {
      Slice block = blocks.get(k);
      terms[k].gradient(block.readPoint(z), block.slope);
      block.write(block.slope, gradient);
    }
  }

  @Override
  public void minimize(double[] h, double e, double[] u) {
    for (int k = 0; k < terms.length; k++) {
      Slice block = blocks.get(k);
      terms[k].minimize(block.readSlope(h), e, block.point);
      block.write(block.point, u);
    }
  }

  @Override
  public double norm(double[] v) {
    for (int k = 0; k < terms.length; k++) {
      norms[k] = terms[k].norm(blocks.get(k).readPoint(v));
    }
    return Vectors.norm(norms);
  }
}
