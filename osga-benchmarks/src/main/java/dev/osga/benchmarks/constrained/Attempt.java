package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.report.Figures;

/**
 * What one solver made of one problem.
 *
 * @param seconds the best time, or the limit if it was cut off
 * @param calls those of the objective, for our solver
 */
record Attempt(Ending ending, double seconds, long calls) {
  enum Ending {
    SOLVED,
    MISSED,
    CUT_OFF
  }

  static Attempt parse(String line) {
    String[] words = line.split(" ", -1);
    return new Attempt(
        Ending.valueOf(words[0]), Double.parseDouble(words[1]), Long.parseLong(words[2]));
  }

  String line() {
    return ending + " " + seconds + " " + calls;
  }

  boolean isSolved() {
    return ending == Ending.SOLVED;
  }

  String cell() {
    return switch (ending) {
      case SOLVED -> Figures.time(seconds);
      case MISSED -> "not solved";
      case CUT_OFF -> "cut off at " + Figures.time(seconds);
    };
  }

  /** Returns how many times as long as another this took, as far as that is known. */
  String ratioTo(Attempt other) {
    if (!other.isSolved() || ending == Ending.MISSED) {
      return "-";
    }
    double ratio = seconds / other.seconds;
    return isSolved() ? Figures.ratio(ratio) : "> " + Figures.number(ratio);
  }
}
