package dev.osga.cli.picture;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.osga.cli.terminal.FileErrors;
import dev.osga.cli.terminal.HeapLimit;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Reads a PNG or JPEG file the way a viewer shows it, and refuses one that is not whole. */
public final class PictureReader {
  static final long MAX_PIXELS = 100_000_000;
  private static final int MAX_BYTES = 1 << 30;

  // The JPEG decoder only warns of these, and fills the rest of the picture with grey.
  private static final Pattern CUT_SHORT =
      Pattern.compile("truncated|premature end of jpeg", Pattern.CASE_INSENSITIVE);
  private static final Pattern CORRUPT =
      Pattern.compile("corrupt jpeg data: (?!\\d+ extraneous)", Pattern.CASE_INSENSITIVE);

  private final String name;
  private final long bytesPerPixel;

  private PictureReader(String name, long bytesPerPixel) {
    this.name = name;
    this.bytesPerPixel = bytesPerPixel;
  }

  /**
   * Reads a picture.
   *
   * @param role names the file in messages, as in "--mask"
   * @param bytesPerPixel the least memory that the job needs, checked before decoding
   */
  public static Picture read(String role, Path path, long bytesPerPixel) {
    PictureReader reader = new PictureReader(role + " " + path, bytesPerPixel);
    checkArgument(!Files.isDirectory(path), "%s is a folder; name a file", reader.name);
    try (InputStream in = Files.newInputStream(path)) {
      return reader.read(in);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "cannot read " + reader.name + ": " + FileErrors.reason(e), e);
    }
  }

  private Picture read(InputStream in) throws IOException {
    byte[] head = in.readNBytes(PngChunk.SIGNATURE_LENGTH);
    checkArgument(head.length > 0, "%s is empty", name);
    PictureFormat format = PictureFormat.ofHead(head, name);
    byte[] file = Bytes.concat(head, ByteStreams.toByteArray(ByteStreams.limit(in, MAX_BYTES)));
    checkArgument(file.length <= MAX_BYTES, "%s is larger than 1 GB; crop or shrink it", name);

    ImageReader decoder = ImageIO.getImageReadersByFormatName(format.name()).next();
    try (ImageInputStream stream = new ByteArrayImageInputStream(file)) {
      decoder.setInput(stream, /* seekForwardOnly= */ false, /* ignoreMetadata= */ true);
      checkSize(decoder);
      return decode(format, file, decoder);
    } finally {
      decoder.dispose();
    }
  }

  private void checkSize(ImageReader decoder) {
    long width;
    long height;
    try {
      width = decoder.getWidth(0);
      height = decoder.getHeight(0);
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    String size = width + " x " + height + " pixels";
    checkArgument(
        width * height <= MAX_PIXELS,
        "%s has %s, and the limit is %s million; crop or shrink it",
        name,
        size,
        MAX_PIXELS / 1_000_000);
    HeapLimit.reserve(
        name + " has " + size + " and", width * height * bytesPerPixel, "shrink it, or ");
  }

  private Picture decode(PictureFormat format, byte[] file, ImageReader decoder) {
    try {
      boolean png = format == PictureFormat.PNG;
      List<PngChunk> chunks = png ? PngChunk.allOf(file) : List.of();
      return PicturePlanes.fromImage(wholeImage(decoder), chunks)
          .upright(png ? Exif.orientationOfPng(chunks) : Exif.orientationOfJpeg(file));
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private static BufferedImage wholeImage(ImageReader decoder) throws IOException {
    List<String> warnings = new ArrayList<>();
    decoder.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    BufferedImage image = decoder.read(0);
    for (String warning : warnings) {
      if (CUT_SHORT.matcher(warning).find()) {
        throw new EOFException();
      }
      if (CORRUPT.matcher(warning).find()) {
        throw new IIOException(warning);
      }
    }
    return image;
  }

  private IllegalArgumentException damaged(Exception failure) {
    Throwable cause = Throwables.getRootCause(failure);
    if (cause instanceof OutOfMemoryError) {
      return new IllegalArgumentException(HeapLimit.exhausted(name), failure);
    }
    if (cause instanceof EOFException) {
      return new IllegalArgumentException(name + " is cut short; copy or save it again", failure);
    }
    String detail = cause instanceof IOException ? cause.getMessage() : null;
    return new IllegalArgumentException(
        name
            + " is damaged, cut short or of a kind that cannot be read"
            + (detail == null ? "" : " (" + detail + ")")
            + "; save it again as PNG",
        failure);
  }
}
