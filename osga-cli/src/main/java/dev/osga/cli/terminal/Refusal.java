package dev.osga.cli.terminal;

import java.util.List;

/** Bad input that takes several lines to explain. */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String[] details;

  public Refusal(String message, List<String> details) {
    super(message);
    this.details = details.toArray(String[]::new);
  }

  /** Returns the lines that follow the message. */
  public List<String> details() {
    return List.of(details);
  }
}
