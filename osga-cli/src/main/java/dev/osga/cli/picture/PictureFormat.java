package dev.osga.cli.picture;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of picture file. Input is known by its first bytes, and output by its name. */
enum PictureFormat {
  PNG("89504e470d0a1a0a"),
  JPEG("ffd8ff");

  private final String signature;

  PictureFormat(String signature) {
    this.signature = signature;
  }

  static @Nullable PictureFormat ofHead(byte[] head) {
    String start = HexFormat.of().formatHex(head);
    return Arrays.stream(values())
        .filter(format -> start.startsWith(format.signature))
        .findFirst()
        .orElse(null);
  }

  /** A name with no extension, such as that of a pipe, stands for PNG. */
  static @Nullable PictureFormat ofName(String name) {
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "png" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "png" -> PNG;
      case "jpg", "jpeg" -> JPEG;
      default -> null;
    };
  }
}
