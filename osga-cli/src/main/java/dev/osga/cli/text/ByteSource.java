package dev.osga.cli.text;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens a file or standard input, unpacks gzip, and names the binary formats that it knows. */
final class ByteSource {

  private static final int BUFFER = 1 << 16;
  private static final int PEEK = 512;
  private static final int TAR_SIGNATURE_AT = 257;
  private static final String GZIP = "\u001f\u008b";
  private static final String UNPACK = " archive; unpack it first";
  private static final String EXPORT = " file; export the table as CSV";
  private static final Map<String, String> SIGNATURES =
      Map.ofEntries(
          Map.entry(
              "PK\3\4", "a spreadsheet (.xlsx, .ods) or zip archive; save the table in it as CSV"),
          Map.entry("\u00d0\u00cf\u0011\u00e0", "a spreadsheet (.xls); save it as CSV"),
          Map.entry("%PDF-", "a PDF" + EXPORT),
          Map.entry("PAR1\u0015", "a Parquet" + EXPORT),
          Map.entry("ARROW1\0", "an Arrow" + EXPORT),
          Map.entry("\u0093NUMPY", "a NumPy" + EXPORT),
          Map.entry("\u0089HDF", "an HDF5" + EXPORT),
          Map.entry("MATLAB 5.0 MAT", "a MATLAB" + EXPORT),
          Map.entry("SQLite format 3\0", "an SQLite" + EXPORT),
          Map.entry("\u0089PNG", "a PNG picture, not text"),
          Map.entry("\u00ff\u00d8\u00ff", "a JPEG picture, not text"),
          Map.entry("BZh91AY", "a bzip2" + UNPACK),
          Map.entry("\u00fd7zXZ", "an xz" + UNPACK),
          Map.entry("(\u00b5/\u00fd", "a zstd" + UNPACK),
          Map.entry("7z\u00bc\u00af", "a 7-Zip" + UNPACK),
          Map.entry(GZIP, "a twice-packed gzip" + UNPACK));

  private ByteSource() {}

  static BufferedInputStream open(InputFile file) throws IOException {
    InputStream raw = file.isStandardInput() ? file.streams().in() : openFile(file);
    try {
      BufferedInputStream in = new BufferedInputStream(raw, BUFFER);
      if (peek(in).startsWith(GZIP)) {
        in = new BufferedInputStream(new Unpacked(file, in), BUFFER);
      }
      String start = peek(in);
      checkArgument(!start.startsWith("ustar", TAR_SIGNATURE_AT), "%s is a tar%s", file, UNPACK);
      for (Map.Entry<String, String> known : SIGNATURES.entrySet()) {
        checkArgument(!start.startsWith(known.getKey()), "%s is %s", file, known.getValue());
      }
      return in;
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** Returns the first bytes, one character for each, and leaves them to be read. */
  static String peek(BufferedInputStream in) throws IOException {
    in.mark(PEEK);
    String start = new String(in.readNBytes(PEEK), ISO_8859_1);
    in.reset();
    return start;
  }

  private static InputStream openFile(InputFile file) throws IOException {
    checkArgument(Files.exists(file.path()), "%s: no such file", file);
    checkArgument(!Files.isDirectory(file.path()), "%s is a folder; name a file", file);
    // Files.newInputStream fails on named pipes.
    return new FileInputStream(file.argument());
  }

  private static final class Unpacked extends InputStream {
    private final InputFile file;
    private final CountingInputStream packed;
    private final InputStream gzip;
    private long unpackedBytes;

    Unpacked(InputFile file, InputStream in) throws IOException {
      this.file = file;
      this.packed = new CountingInputStream(in);
      // GZIPInputStream drops the later members of a file if a pipe is empty for a moment.
      InputStream neverIdle =
          new FilterInputStream(packed) {
            @Override
            public int available() {
              return 1;
            }
          };
      try {
        this.gzip = new GZIPInputStream(neverIdle, BUFFER);
      } catch (EOFException | ZipException e) {
        throw damaged(e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = gzip.read(bytes, offset, length);
      } catch (EOFException | ZipException e) {
        throw damaged(e);
      }
      unpackedBytes += Math.max(count, 0);
      checkArgument(
          unpackedBytes <= InputLimits.GZIP_BYTES_AT_ANY_RATIO
              || unpackedBytes <= InputLimits.GZIP_RATIO * packed.getCount(),
          "%s unpacks to more than %s times its size, which is the limit for gzip; if that is"
              + " intended, unpack it first",
          file,
          InputLimits.GZIP_RATIO);
      return count;
    }

    @Override
    public void close() throws IOException {
      gzip.close();
    }

    private IllegalArgumentException damaged(IOException e) {
      return new IllegalArgumentException(
          file + " is a gzip file that is damaged or cut short; copy or pack it again", e);
    }
  }
}
