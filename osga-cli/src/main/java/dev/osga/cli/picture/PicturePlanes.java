package dev.osga.cli.picture;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Moves levels between a {@link Picture} and Java's images. It goes by the raster, because {@code
 * getRGB} takes grey levels for linear light and brightens them.
 */
final class PicturePlanes {
  private static final int BIT_DEPTH_IN_HEADER = 8;

  private PicturePlanes() {}

  /** Takes a decoded image, with the chunks of its file if that is a PNG. */
  static Picture fromImage(BufferedImage image, List<PngChunk> chunks) {
    Raster raster = image.getRaster();
    List<char[]> planes = new ArrayList<>();
    int bits = 8;
    if (image.getColorModel() instanceof IndexColorModel palette) {
      char[] indices = band(raster, 0);
      // A palette's profile is one for colour, even if all its entries are grey.
      boolean colorProfile =
          chunks.stream().anyMatch(chunk -> chunk.type().equals("PLTE"))
              && chunks.stream().anyMatch(PngChunk::isProfile);
      planes.add(lookUp(indices, palette::getRed));
      if (colorProfile || !isGrey(palette)) {
        planes.add(lookUp(indices, palette::getGreen));
        planes.add(lookUp(indices, palette::getBlue));
      }
      if (palette.hasAlpha()) {
        planes.add(lookUp(indices, palette::getAlpha));
      }
    } else {
      bits = raster.getSampleModel().getSampleSize(0) > 8 ? 16 : 8;
      for (int band = 0; band < raster.getNumBands(); band++) {
        planes.add(band(raster, band));
      }
      mendTransparentGrey(planes, chunks);
    }
    List<PngChunk> description = chunks.stream().filter(PngChunk::isDescriptive).toList();
    return new Picture(image.getWidth(), image.getHeight(), bits, planes, description);
  }

  /** Returns an image of the first few planes, with 8 or 16 bits. */
  static BufferedImage toImage(Picture picture, int planes, int bits) {
    boolean alpha = planes > picture.channels();
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                picture.channels() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha,
            /* isAlphaPremultiplied= */ false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            bits == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    WritableRaster raster = model.createCompatibleWritableRaster(picture.width(), picture.height());
    double scale = ((1 << bits) - 1.0) / picture.topLevel();
    int[] line = new int[picture.width()];
    for (int plane = 0; plane < planes; plane++) {
      char[] levels = picture.planes().get(plane);
      for (int row = 0; row < picture.height(); row++) {
        int first = row * line.length;
        Arrays.setAll(line, i -> (int) Math.round(scale * levels[first + i]));
        raster.setSamples(0, row, line.length, 1, plane, line);
      }
    }
    return new BufferedImage(model, raster, /* isRasterPremultiplied= */ false, null);
  }

  /** Java scales grey of 1, 2 or 4 bits to 8, but then seeks the transparent level unscaled. */
  private static void mendTransparentGrey(List<char[]> planes, List<PngChunk> chunks) {
    for (PngChunk chunk : chunks) {
      int bits = chunks.get(0).data()[BIT_DEPTH_IN_HEADER];
      if (chunk.type().equals("tRNS") && bits < 8 && planes.size() == 2) {
        int transparent = chunk.data()[1] * 255 / ((1 << bits) - 1);
        planes.set(1, lookUp(planes.get(0), level -> level == transparent ? 0 : 255));
      }
    }
  }

  private static char[] band(Raster raster, int band) {
    int[] line = new int[raster.getWidth()];
    char[] levels = new char[line.length * raster.getHeight()];
    for (int row = 0; row < raster.getHeight(); row++) {
      raster.getSamples(0, row, line.length, 1, band, line);
      for (int i = 0; i < line.length; i++) {
        levels[row * line.length + i] = (char) line[i];
      }
    }
    return levels;
  }

  private static char[] lookUp(char[] indices, IntUnaryOperator table) {
    char[] levels = new char[indices.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (char) table.applyAsInt(indices[i]);
    }
    return levels;
  }

  private static boolean isGrey(IndexColorModel palette) {
    for (int i = 0; i < palette.getMapSize(); i++) {
      if (palette.getRed(i) != palette.getGreen(i) || palette.getRed(i) != palette.getBlue(i)) {
        return false;
      }
    }
    return true;
  }
}
