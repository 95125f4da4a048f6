package dev.osga.cli;

/** What to tell a user whose job does not fit in memory. */
final class Heap {
  private Heap() {}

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
