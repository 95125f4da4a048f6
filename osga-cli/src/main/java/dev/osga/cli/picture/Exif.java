package dev.osga.cli.picture;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.imageio.stream.ImageInputStream;

/** Finds which way up a camera was held. As in a viewer, damaged notes count as none. */
final class Exif {
  private static final int AS_STORED = 1;

  private Exif() {}

  static int orientationOfJpeg(byte[] file) {
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      List<JPEGSegment> segments = JPEGSegmentUtil.readSegments(in, JPEG.APP1, "Exif");
      if (segments.isEmpty()) {
        return AS_STORED;
      }
      try (InputStream data = segments.get(0).data()) {
        // A byte of padding follows the segment's name.
        data.skipNBytes(1);
        return orientation(data.readAllBytes());
      }
    } catch (IOException | RuntimeException damaged) {
      return AS_STORED;
    }
  }

  static int orientationOfPng(List<PngChunk> chunks) {
    return chunks.stream()
        .filter(chunk -> chunk.type().equals("eXIf"))
        .mapToInt(chunk -> orientation(chunk.data()))
        .findFirst()
        .orElse(AS_STORED);
  }

  private static int orientation(byte[] tiff) {
    try (ImageInputStream in = new ByteArrayImageInputStream(tiff)) {
      Entry entry = new TIFFReader().read(in).getEntryById(TIFF.TAG_ORIENTATION);
      int code = entry != null && entry.getValue() instanceof Number number ? number.intValue() : 0;
      return code >= 1 && code <= 8 ? code : AS_STORED;
    } catch (IOException | RuntimeException damaged) {
      return AS_STORED;
    }
  }
}
