package dev.osga.cli.table;

/** What stands between the cells of a row. Among equally good guesses, the earlier wins. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  PIPE('|'),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  public char character() {
    return character;
  }
}
