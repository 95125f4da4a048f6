package dev.osga.cli;

import picocli.CommandLine.TypeConversionException;

/** What stands between the cells of a row. Among equally good guesses, the earlier wins. */
enum Separator {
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

  char character() {
    return character;
  }

  /** Reads the name or the character. */
  static Separator parse(String text) {
    for (Separator separator : values()) {
      if (text.equalsIgnoreCase(separator.name())
          || text.replace("\\t", "\t").equals(String.valueOf(separator.character))) {
        return separator;
      }
    }
    throw new TypeConversionException(
        Text.quote(text) + " is not comma, semicolon, tab, space or pipe");
  }
}
