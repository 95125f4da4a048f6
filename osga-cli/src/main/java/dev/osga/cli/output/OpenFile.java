package dev.osga.cli.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A name for a file that a process holds open, such as /dev/stdout or /dev/fd/3. The shell has
 * already emptied the file if the user asked for that, so it is only ever added to.
 *
 * @param standard this process's standard output or error, if the name stands for one
 */
record OpenFile(Path entry, @Nullable FileDescriptor standard) {
  /** Linux has the first form, and macOS and the BSDs the second. */
  private static final Pattern ENTRY =
      Pattern.compile("(?:/proc/(\\d+)(?:/task/\\d+)?|/dev)/fd/(\\d+)");

  /** Returns the open file that a path in a real folder names, or null. */
  static @Nullable OpenFile at(Path path) {
    Matcher entry = ENTRY.matcher(path.toString());
    if (!entry.matches()) {
      return null;
    }
    boolean isOurs =
        entry.group(1) == null
            || entry.group(1).equals(Long.toString(ProcessHandle.current().pid()));
    return new OpenFile(
        path,
        switch (isOurs ? entry.group(2) : "") {
          case "1" -> FileDescriptor.out;
          case "2" -> FileDescriptor.err;
          default -> null;
        });
  }

  /** A number that the shell has not opened may be one of Java's own files, open for reading. */
  boolean isOpenForWriting() throws IOException {
    return Files.exists(entry, NOFOLLOW_LINKS)
        && Files.getPosixFilePermissions(entry, NOFOLLOW_LINKS).contains(OWNER_WRITE);
  }

  void append(OutputFile.Content content) throws IOException {
    if (standard == null) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(entry, APPEND))) {
        content.writeTo(out);
      }
      return;
    }
    // Opened anew, it would have its own position, and the report would overwrite it.
    OutputStream out = new BufferedOutputStream(new FileOutputStream(standard));
    content.writeTo(out);
    out.flush();
  }
}
