package dev.osga.cli.command;

import dev.osga.Status;

/** The command's exit codes. */
public final class ExitCode {
  static final int SUCCESS = 0;
  static final int ENDED_SHORT = 1;
  public static final int BAD_INPUT = 2;

  private ExitCode() {}

  static int of(Status status) {
    return status.isSolved() ? SUCCESS : ENDED_SHORT;
  }
}
