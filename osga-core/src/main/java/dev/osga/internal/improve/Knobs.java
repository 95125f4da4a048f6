package dev.osga.internal.improve;

final class Knobs {
  private static final boolean TRACE = Boolean.getBoolean("trace");

  private Knobs() {}

  static double get(String name, double fallback) {
    String text = System.getProperty(name);
    return text == null ? fallback : Double.parseDouble(text);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void trace(String format, Object... args) {
    if (TRACE) {
      System.err.println(String.format(format, args));
    }
  }
}
