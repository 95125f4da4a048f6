package dev.osga.cli.terminal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words for I/O exceptions, several of which carry only a path as their message. */
public final class FileErrors {
  private FileErrors() {}

  public static String describe(IOException e) {
    return e instanceof FileSystemException f ? f.getFile() + ": " + reason(e) : reason(e);
  }

  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
  }
}
