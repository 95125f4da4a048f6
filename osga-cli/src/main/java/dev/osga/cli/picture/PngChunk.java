package dev.osga.cli.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import javax.imageio.IIOException;

/**
 * A chunk of a PNG file. Java's decoder checks no checksums and stops at the last pixel, so on its
 * own it would take some damaged or cut files for whole ones.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PngChunk(String type, byte[] bytes) {
  static final int SIGNATURE_LENGTH = 8;

  /** The length, the type and the checksum take four bytes each. */
  private static final int FRAME = 12;

  private static final Set<String> DESCRIPTIVE =
      Set.of("iCCP", "sRGB", "gAMA", "cHRM", "cICP", "pHYs");

  /** Checks a whole file, and returns its intact chunks but for the pixels. */
  static List<PngChunk> allOf(byte[] file) throws IOException {
    List<PngChunk> chunks = new ArrayList<>();
    ByteBuffer numbers = ByteBuffer.wrap(file);
    int at = SIGNATURE_LENGTH;
    while (true) {
      if (file.length - at < FRAME
          || Integer.toUnsignedLong(numbers.getInt(at)) > file.length - at - FRAME) {
        throw new EOFException();
      }
      int end = at + FRAME + numbers.getInt(at);
      String type = new String(file, at + 4, 4, ISO_8859_1);
      if (type.equals("IEND")) {
        return chunks;
      }
      CRC32 checksum = new CRC32();
      checksum.update(file, at + 4, end - at - 8);
      boolean intact = (int) checksum.getValue() == numbers.getInt(end - 4);
      // Viewers skip a damaged chunk whose type, by a small first letter, says it is optional.
      if (!intact && !Character.isLowerCase(type.charAt(0))) {
        throw new IIOException("wrong checksum in the chunk at byte " + at);
      }
      if (intact && !type.equals("IDAT")) {
        chunks.add(new PngChunk(type, Arrays.copyOfRange(file, at, end)));
      }
      at = end;
    }
  }

  /** Returns whether this gives the colour space or the size of a pixel. */
  boolean isDescriptive() {
    return DESCRIPTIVE.contains(type);
  }

  boolean isProfile() {
    return type.equals("iCCP");
  }

  byte[] data() {
    return Arrays.copyOfRange(bytes, 8, bytes.length - 4);
  }
}
