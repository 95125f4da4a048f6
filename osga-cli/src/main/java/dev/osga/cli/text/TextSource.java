package dev.osga.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text: finds the encoding and enforces the limits on size.
 *
 * <p>A byte-order mark comes first, then the user's choice. Other text is UTF-8, unless its first
 * byte outside ASCII is not: then it is Windows-1252, and a note says so.
 */
public final class TextSource extends Reader {
  static final int BUFFER = 1 << 16;

  private final InputFile file;
  private final BufferedInputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private CharsetDecoder decoder;
  private boolean mayFallBack;
  private boolean bytesEnded;
  private long total;
  private long line = 1;
  private long lineStart;
  private long lastReturn = -2;

  public TextSource(InputFile file, @Nullable Charset chosen) throws IOException {
    this.file = file;
    this.in = ByteSource.open(file);
    String start = ByteSource.peek(in);
    Charset marked = byteOrderMark(start);
    if (marked != null) {
      in.skipNBytes("\ufeff".getBytes(marked).length);
    }
    Charset known = marked != null ? marked : chosen != null ? chosen : unmarkedUtf16(start);
    this.mayFallBack = known == null;
    this.decoder = (known != null ? known : UTF_8).newDecoder();
  }

  public InputFile file() {
    return file;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static @Nullable Charset byteOrderMark(String start) {
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      return UTF_8;
    } else if (start.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    } else if (start.startsWith("\u00ff\u00fe")) {
      return UTF_16LE;
    }
    return start.startsWith("\u00fe\u00ff") ? UTF_16BE : null;
  }

  /** A table is mostly ASCII, so in UTF-16 every other byte is mostly 0. */
  private static @Nullable Charset unmarkedUtf16(String start) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= start.length() / 4) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  private boolean decode() throws IOException {
    chars.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, bytesEnded);
      if (chars.position() > 0 || (bytesEnded && !result.isError())) {
        break;
      } else if (result.isError()) {
        fallBack();
      } else {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        bytesEnded = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
      }
    }
    chars.flip();
    inspect(chars.array(), chars.limit());
    return chars.hasRemaining();
  }

  private void fallBack() {
    for (int i = bytes.position(); mayFallBack && i < bytes.limit(); i++) {
      if (bytes.get(i) == 0) {
        throw binary();
      }
    }
    if (!mayFallBack) {
      throw file.refusal(
          line,
          "the bytes are not valid %s, so the file is damaged, binary or in another encoding; name"
              + " that with --encoding",
          decoder.charset());
    }
    mayFallBack = false;
    decoder = Charset.forName("windows-1252").newDecoder();
    file.streams()
        .note(
            "%s, line %s: not UTF-8, so read as windows-1252; if names look wrong, give --encoding"
                .formatted(file, line));
  }

  private void inspect(char[] text, int length) {
    for (int i = 0; i < length; i++) {
      char c = text[i];
      if (c <= '\r' || c > 0x7f) {
        inspect(c, total + i);
      }
    }
    total += length;
    checkLineLength(total);
    if (total > InputLimits.CHARACTERS) {
      throw tooLong("text", InputLimits.CHARACTERS);
    }
  }

  private void inspect(char c, long position) {
    if (c == '\n' || c == '\r') {
      checkLineLength(position);
      line += c == '\n' && lastReturn == position - 1 ? 0 : 1;
      lineStart = position + 1;
      lastReturn = c == '\r' ? position : lastReturn;
    } else if (c == 0) {
      throw binary();
    } else if (c > 0x7f) {
      mayFallBack = false;
    }
  }

  private void checkLineLength(long position) {
    if (position - lineStart > InputLimits.LINE_LENGTH) {
      throw tooLong("line", InputLimits.LINE_LENGTH);
    }
  }

  private IllegalArgumentException binary() {
    return file.refusal(line, "a zero byte shows that this is a binary or damaged file, not text");
  }

  private IllegalArgumentException tooLong(String part, long limit) {
    return file.refusal(line, "the %s is longer than the limit of %s characters", part, limit);
  }
}
