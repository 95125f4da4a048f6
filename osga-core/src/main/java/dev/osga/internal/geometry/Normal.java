package dev.osga.internal.geometry;

import dev.osga.internal.Vectors;
import java.util.function.Consumer;

/** The outward normal of a set that a projection reveals: a point less its foot. */
public final class Normal {
  /** A normal this short beside its foot has too few digits, and is found again from farther. */
  private static final double SHORT = 1e-3;

  private static final double LONG = 1e-2;

  private Normal() {}

  /** Finds a short normal and its foot again, and returns whether the normal is now long. */
  public static boolean lengthen(double[] normal, double[] foot, Consumer<double[]> projection) {
    double length = Vectors.norm(normal);
    double size = Vectors.norm(foot);
    if (length < SHORT * size) {
      Vectors.step(foot, LONG * size / length, normal, normal);
      Vectors.copy(normal, foot);
      projection.accept(foot);
      Vectors.add(-1, foot, normal);
      length = Vectors.norm(normal);
    }
    return length >= SHORT * size;
  }
}
