package dev.osga.cli.text;

/** What stands before the fraction of a number. */
public enum DecimalMark {
  POINT,
  COMMA;

  static DecimalMark of(char mark) {
    return mark == '.' ? POINT : COMMA;
  }

  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
