package dev.osga.models.imaging;

/**
 * Fills unknown pixels from a picture of half the size, itself filled in the same way. The solver
 * moves information one pixel a step, so a large hole would otherwise take it long to cross.
 */
public final class HoleFilling {
  private HoleFilling() {}

  /** Returns a filled copy. At least one pixel must be known. */
  public static double[] fill(int width, int height, double[] pixels, boolean[] known) {
    double[] filled = pixels.clone();
    if (pixels.length == 1) {
      return filled;
    }
    int halfWidth = (width + 1) / 2;
    int halfHeight = (height + 1) / 2;
    double[] means = new double[halfWidth * halfHeight];
    int[] counts = new int[means.length];
    boolean[] halfKnown = new boolean[means.length];
    for (int i = 0; i < pixels.length; i++) {
      if (known[i]) {
        int cell = i / width / 2 * halfWidth + i % width / 2;
        counts[cell]++;
        means[cell] += (pixels[i] - means[cell]) / counts[cell];
        halfKnown[cell] = true;
      }
    }
    double[] half = fill(halfWidth, halfHeight, means, halfKnown);
    for (int i = 0; i < pixels.length; i++) {
      if (!known[i]) {
        int column = i % width;
        int row = i / width;
        int near = row / 2 * halfWidth;
        int far = otherCell(row, halfHeight) * halfWidth;
        int side = otherCell(column, halfWidth);
        filled[i] =
            blend(
                blend(half[near + column / 2], half[near + side]),
                blend(half[far + column / 2], half[far + side]));
      }
    }
    return filled;
  }

  /** Returns the second nearest cell of the half-size picture. */
  private static int otherCell(int index, int cells) {
    return index % 2 == 0 ? Math.max(0, index / 2 - 1) : Math.min(cells - 1, index / 2 + 1);
  }

  private static double blend(double nearest, double second) {
    return nearest + 0.25 * (second - nearest);
  }
}
