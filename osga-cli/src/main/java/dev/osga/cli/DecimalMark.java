package dev.osga.cli;

/** What stands before the fraction of a number. */
enum DecimalMark {
  POINT,
  COMMA;

  static DecimalMark of(char mark) {
    return mark == '.' ? POINT : COMMA;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
