package dev.osga.cli.picture;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.terminal.StandardStreams;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a picture in the format that its file's name asks for. */
public final class PictureWriter {
  private static final float JPEG_QUALITY = 0.95f;
  private static final int MAX_JPEG_SIDE = 65_500;

  /** The signature and the header chunk, which every PNG file starts with. */
  private static final int PNG_HEADER_LENGTH = 33;

  private final Path path;
  private final PictureFormat format;

  public PictureWriter(Path path) {
    this.path = path;
    this.format = PictureFormat.ofName(path);
  }

  /** Checks, before a long run, that the format can hold a picture like this one. */
  public void check(Picture picture, StandardStreams streams) {
    if (format == PictureFormat.PNG) {
      return;
    }
    checkArgument(
        picture.isOpaque(), "--output %s: JPEG cannot keep the picture's alpha; use .png", path);
    checkArgument(
        Math.max(picture.width(), picture.height()) <= MAX_JPEG_SIDE,
        "--output %s: a side of a JPEG has at most %s pixels; use .png",
        path,
        MAX_JPEG_SIDE);
    if (picture.bits() > 8) {
      streams.note("JPEG keeps 8 of the picture's 16 bits; .png keeps all");
    }
    if (picture.description().stream().anyMatch(PngChunk::isProfile)) {
      streams.note("the JPEG will lack the picture's colour profile; .png keeps it");
    }
  }

  public void write(Picture picture, OutputStream out) throws IOException {
    if (format == PictureFormat.JPEG) {
      encode(PicturePlanes.toImage(picture, picture.channels(), 8), out);
      return;
    }
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    encode(PicturePlanes.toImage(picture, picture.planes().size(), picture.bits()), buffer);
    byte[] png = buffer.toByteArray();
    out.write(png, 0, PNG_HEADER_LENGTH);
    for (PngChunk chunk : picture.description()) {
      out.write(chunk.bytes());
    }
    out.write(png, PNG_HEADER_LENGTH, png.length - PNG_HEADER_LENGTH);
  }

  private void encode(BufferedImage image, OutputStream out) throws IOException {
    ImageWriter encoder = ImageIO.getImageWritersByFormatName(format.name()).next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageWriteParam settings = encoder.getDefaultWriteParam();
      if (format == PictureFormat.JPEG) {
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionQuality(JPEG_QUALITY);
      }
      encoder.setOutput(stream);
      encoder.write(null, new IIOImage(image, null, null), settings);
    } finally {
      encoder.dispose();
    }
  }
}
