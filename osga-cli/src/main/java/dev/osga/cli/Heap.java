package dev.osga.cli;

/** What to tell a user whose job does not fit in memory. */
final class Heap {
  /** The least that a column's name and the solver's vectors take, in bytes. */
  static final int PER_COLUMN = 200;

  private Heap() {}

  /** Refuses at once what would fill the heap slowly. */
  static void reserve(String what, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(exhausted(what));
    }
  }

  static String exhausted(String what) {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return what
        + " needs more than the "
        + megabytes
        + " MB of memory that Java may use; allow more, as in JAVA_OPTS=-Xmx"
        + (megabytes / 256 + 1)
        + "g";
  }
}
