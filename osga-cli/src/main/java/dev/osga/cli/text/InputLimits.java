package dev.osga.cli.text;

/** The sizes past which input is refused. docs/data-files.md states them. */
public final class InputLimits {
  static final long CHARACTERS = 100_000_000_000L;
  public static final int LINE_LENGTH = 50_000_000;
  public static final int ROWS = 1_000_000_000;
  public static final int COLUMNS = 1_000_000;
  public static final int CATEGORIES = 1_000_000;
  public static final int LIBSVM_INDEX = 1_000_000_000;
  public static final int JSON_DEPTH = 32;

  /** Deflate reaches about 1000, and only on one pattern repeated without end. */
  static final int GZIP_RATIO = 500;

  static final long GZIP_BYTES_AT_ANY_RATIO = 100_000_000;

  private InputLimits() {}
}
