package dev.osga.prox.ball;

import dev.osga.spi.Face;
import dev.osga.spi.VectorMath;

/** A face of the l1 ball: the whole ball, or a pattern of signs and zeros on its boundary. */
final class L1Face implements Face {
  private final double radius;
  private final double[] scratch;
  private final byte[] signs;
  private boolean selected;

  /** How many signs are not 0. None are when the face is the whole ball. */
  private int support;

  L1Face(double radius, double[] scratch) {
    this.radius = radius;
    this.scratch = scratch;
    signs = new byte[scratch.length];
  }

  @Override
  public boolean select(double[] x, double[] gradient) {
    boolean onBoundary = VectorMath.l1Norm(x) >= radius * (1 - Ball.SLACK);
    double multiplier = onBoundary ? multiplier(x, gradient) : -1;
    boolean changed = !selected;
    selected = true;
    support = 0;
    for (int i = 0; i < x.length; i++) {
      double lead = x[i] != 0 ? x[i] : Math.abs(gradient[i]) > multiplier ? -gradient[i] : 0;
      byte sign = (byte) (multiplier < 0 ? 0 : Math.signum(lead));
      changed |= sign != signs[i];
      signs[i] = sign;
      support += Math.abs(sign);
    }
    return changed;
  }

  /** Returns the soft threshold that keeps the norm constant; negative if descent leads inside. */
  private double multiplier(double[] x, double[] gradient) {
    int zeros = 0;
    double inward = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] == 0) {
        scratch[zeros++] = Math.abs(gradient[i]);
      } else {
        inward += x[i] > 0 ? gradient[i] : -gradient[i];
      }
    }
    return VectorMath.threshold(scratch, zeros, inward, x.length - zeros);
  }

  @Override
  public void restrict(double[] direction) {
    // Near a minimum the normal part dominates, so a second pass removes its rounding error.
    for (int pass = 0; pass < 2 && support > 0; pass++) {
      double normal = 0;
      for (int i = 0; i < signs.length; i++) {
        normal += signs[i] * direction[i];
      }
      normal /= support;
      for (int i = 0; i < signs.length; i++) {
        direction[i] = signs[i] == 0 ? 0 : direction[i] - signs[i] * normal;
      }
    }
  }
}
