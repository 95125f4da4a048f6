package dev.osga.cli;

import dev.osga.Status;

/** The command's exit codes. */
final class ExitCode {
  static final int SUCCESS = 0;
  static final int ENDED_SHORT = 1;
  static final int BAD_INPUT = 2;

  private ExitCode() {}

  static int of(Status status) {
    return status.isSolved() ? SUCCESS : ENDED_SHORT;
  }
}
