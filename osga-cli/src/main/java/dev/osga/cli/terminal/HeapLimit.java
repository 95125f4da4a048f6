package dev.osga.cli.terminal;

/** What to tell a user whose job does not fit in memory. */
public final class HeapLimit {
  /** The least that a column's name and the solver's vectors take, in bytes. */
  public static final int PER_COLUMN = 200;

  private HeapLimit() {}

  /**
   * Refuses at once what would fill the heap slowly.
   *
   * @param otherMend what else would help, as in "shrink it, or ", or nothing
   */
  public static void reserve(String what, long bytes, String otherMend) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new IllegalArgumentException(exhausted(what, bytes, otherMend));
    }
  }

  public static String exhausted(String what) {
    return exhausted(what, Runtime.getRuntime().maxMemory(), "");
  }

  private static String exhausted(String what, long bytesAtLeast, String otherMend) {
    return "%s needs more than the %s MB of memory that Java may use; %sallow more, as in JAVA_OPTS=-Xmx%sg"
        .formatted(
            what, Runtime.getRuntime().maxMemory() >> 20, otherMend, (bytesAtLeast >> 29) + 1);
  }
}
