package dev.osga.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The standard streams. Results go to {@code out} and all else to {@code err}, both in UTF-8.
 *
 * @param errIsTerminal whether a person watches {@code err}, so that a line can be redrawn
 */
public record StandardStreams(
    InputStream in, PrintWriter out, PrintWriter err, boolean errIsTerminal) {
  public static StandardStreams system() {
    return new StandardStreams(
        System.in, writer(FileDescriptor.out), writer(FileDescriptor.err), detectTerminal());
  }

  /** Prints one line on standard error. The message may hold text from a user's file. */
  public void note(String message) {
    err.println("osga: " + Wording.safe(message));
    err.flush();
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8)));
  }

  /** Java has no isatty, so the launcher says, or else Linux does. */
  @SuppressWarnings("SystemConsoleNull") // The versions in question are left out.
  private static boolean detectTerminal() {
    String fromLauncher = System.getProperty("osga.terminal");
    if (fromLauncher != null) {
      return Boolean.parseBoolean(fromLauncher);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      // Java 22 to 24 have a console even when piped.
      int java = Runtime.version().feature();
      return (java < 22 || java > 24) && System.console() != null;
    }
  }
}
