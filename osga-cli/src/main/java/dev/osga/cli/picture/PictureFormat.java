package dev.osga.cli.picture;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;

/** The kinds of picture file. Input is known by its first bytes, and output by its name. */
enum PictureFormat {
  PNG("89504e470d0a1a0a"),
  JPEG("ffd8ff");

  private final String signature;

  PictureFormat(String signature) {
    this.signature = signature;
  }

  static PictureFormat ofHead(byte[] head, String name) {
    String start = HexFormat.of().formatHex(head);
    for (PictureFormat format : values()) {
      if (start.startsWith(format.signature)) {
        return format;
      }
    }
    throw new IllegalArgumentException(name + " is not a PNG or JPEG file; convert it to PNG");
  }

  /** A name with no extension, such as that of a pipe, stands for PNG. */
  static PictureFormat ofName(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return switch (dot < 0 ? "png" : name.substring(dot + 1).toLowerCase(Locale.ROOT)) {
      case "png" -> PNG;
      case "jpg", "jpeg" -> JPEG;
      default ->
          throw new IllegalArgumentException(
              "--output " + path + " must end in .png, .jpg or .jpeg");
    };
  }
}
