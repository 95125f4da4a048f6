package dev.osga.cli.terminal;

/** What to tell a user whose job does not fit in memory. */
public final class HeapLimit {
  /** The least that a column's name and the solver's vectors take, in bytes. */
  public static final int PER_COLUMN = 200;

  private HeapLimit() {}

  /** Refuses at once what would fill the heap slowly. */
  public static void reserve(String what, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(exhausted(what, bytes));
    }
  }

  public static String exhausted(String what) {
    return exhausted(what, Runtime.getRuntime().maxMemory());
  }

  private static String exhausted(String what, long bytesAtLeast) {
    return what
        + " needs more than the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory that Java may use; allow more, as in JAVA_OPTS=-Xmx"
        + ((bytesAtLeast >> 29) + 1)
        + "g";
  }
}
