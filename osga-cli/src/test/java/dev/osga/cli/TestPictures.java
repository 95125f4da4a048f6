package dev.osga.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;

/** Makes and reads picture files without the command's own reader and writer. */
final class TestPictures {
  private TestPictures() {}

  static BufferedImage image(int type, int width, int height, IntBinaryOperator pixel) {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        if (image.getRaster().getNumBands() == 1) {
          image.getRaster().setSample(column, row, 0, pixel.applyAsInt(column, row));
        } else {
          image.setRGB(column, row, pixel.applyAsInt(column, row));
        }
      }
    }
    return image;
  }

  static Path grey(Path file, int width, int height, IntBinaryOperator level) throws IOException {
    return save(file, image(BufferedImage.TYPE_BYTE_GRAY, width, height, level));
  }

  static Path save(Path file, BufferedImage image) throws IOException {
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  /** Returns the levels pixel after pixel, with the channels of each together. */
  static int[] levels(Path file) throws IOException {
    Raster raster = ImageIO.read(file.toFile()).getRaster();
    return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
  }

  /** Returns a PNG file whose rows, each after its filter byte, are given in hexadecimal. */
  static byte[] png(int width, int height, int bits, int colorType, String rows, byte[]... chunks)
      throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(hex(rows));
    }
    byte[] kind = {(byte) bits, (byte) colorType, 0, 0, 0};
    return Bytes.concat(
        hex("89504e470d0a1a0a"),
        chunk("IHDR", Bytes.concat(Ints.toByteArray(width), Ints.toByteArray(height), kind)),
        Bytes.concat(chunks),
        chunk("IDAT", packed.toByteArray()),
        chunk("IEND", new byte[0]));
  }

  static byte[] chunk(String type, byte[] data) {
    byte[] body = Bytes.concat(type.getBytes(US_ASCII), data);
    CRC32 checksum = new CRC32();
    checksum.update(body);
    return Bytes.concat(
        Ints.toByteArray(data.length), body, Ints.toByteArray((int) checksum.getValue()));
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
