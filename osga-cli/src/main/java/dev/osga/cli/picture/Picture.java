package dev.osga.cli.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A picture's levels: a plane for grey or three for red, green and blue, then perhaps alpha.
 *
 * @param bits 8 or 16
 * @param planes each holds one level a pixel, row after row; a char is Java's unsigned 16-bit
 *     number
 * @param description the whole PNG chunks that say what the levels mean, such as a colour profile
 */
public record Picture(
    int width, int height, int bits, List<char[]> planes, List<PngChunk> description) {

  /** Returns the number of planes without alpha. */
  public int channels() {
    return planes.size() < 3 ? 1 : 3;
  }

  public boolean hasAlpha() {
    return planes.size() > channels();
  }

  boolean isOpaque() {
    char[] last = planes.get(planes.size() - 1);
    return !hasAlpha() || IntStream.range(0, last.length).allMatch(i -> last[i] == topLevel());
  }

  int topLevel() {
    return (1 << bits) - 1;
  }

  /** Returns a plane on the scale from 0 to 1. */
  public double[] values(int plane) {
    char[] levels = planes.get(plane);
    double top = topLevel();
    double[] values = new double[levels.length];
    Arrays.setAll(values, i -> levels[i] / top);
    return values;
  }

  /** Returns each pixel's brightest channel, as it would look over black. */
  public double[] brightness() {
    double[] brightness = values(0);
    for (int plane = 1; plane < planes.size(); plane++) {
      double[] values = values(plane);
      boolean alpha = plane == channels();
      Arrays.setAll(
          brightness, i -> alpha ? brightness[i] * values[i] : Math.max(brightness[i], values[i]));
    }
    return brightness;
  }

  /** Returns this picture with one plane replaced by the levels nearest to values in [0, 1]. */
  public Picture with(int plane, double[] values) {
    char[] levels = new char[values.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (char) Math.round(values[i] * topLevel());
    }
    List<char[]> changed = new ArrayList<>(planes);
    changed.set(plane, levels);
    return new Picture(width, height, bits, changed, description);
  }

  /** Returns the picture that an EXIF orientation, from 1 to 8, tells a viewer to show. */
  Picture upright(int orientation) {
    if (orientation == 1) {
      return this;
    }
    boolean transposed = orientation >= 5;
    boolean fromRight = List.of(2, 3, 7, 8).contains(orientation);
    boolean fromBottom = List.of(3, 4, 6, 7).contains(orientation);
    int newWidth = transposed ? height : width;
    UnaryOperator<char[]> turn =
        stored -> {
          char[] shown = new char[stored.length];
          for (int i = 0; i < stored.length; i++) {
            int column = fromRight ? width - 1 - i % width : i % width;
            int row = fromBottom ? height - 1 - i / width : i / width;
            shown[transposed ? column * newWidth + row : row * newWidth + column] = stored[i];
          }
          return shown;
        };
    return new Picture(
        newWidth,
        transposed ? width : height,
        bits,
        planes.stream().map(turn).toList(),
        description);
  }

  public String size() {
    return width + " x " + height;
  }
}
