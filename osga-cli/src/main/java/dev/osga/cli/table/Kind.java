package dev.osga.cli.table;

/** What a cell holds. */
enum Kind {
  MISSING,
  NUMBER,
  TEXT
}
