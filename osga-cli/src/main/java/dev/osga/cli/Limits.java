package dev.osga.cli;

/** The sizes past which input is refused. docs/data-files.md states them. */
final class Limits {
  static final long CHARACTERS = 100_000_000_000L;
  static final int LINE_LENGTH = 50_000_000;
  static final int ROWS = 1_000_000_000;
  static final int COLUMNS = 1_000_000;
  static final int CATEGORIES = 1_000_000;
  static final int LIBSVM_INDEX = 1_000_000_000;
  static final int JSON_DEPTH = 32;

  /** Deflate reaches about 1000, and only on one pattern repeated without end. */
  static final int GZIP_RATIO = 500;

  static final long GZIP_BYTES_AT_ANY_RATIO = 100_000_000;

  private Limits() {}
}
