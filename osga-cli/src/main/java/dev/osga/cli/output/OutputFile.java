package dev.osga.cli.output;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.osga.cli.terminal.FileErrors;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that is written whole or not at all: beside its place first, then renamed. */
public final class OutputFile {
  /** Writes a file's bytes, and leaves the stream open. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String option;
  private final Path path;

  private OutputFile(String option, Path path) {
    this.option = option;
    this.path = path;
  }

  /**
   * Checks, before a long run, that the file can be written.
   *
   * @param option names the file in messages, as in "--output"
   * @param others the command's other files, none of which may be overwritten
   */
  public static OutputFile prepare(String option, Path path, @Nullable Path... others) {
    OutputFile file = new OutputFile(option, path);
    try {
      checkArgument(!Files.isDirectory(path), "%s %s is a folder; name a file", option, path);
      checkArgument(
          !Files.exists(path) || Files.isWritable(path), "%s %s is read-only", option, path);
      if (file.isDevice()) {
        return file;
      }
      Path folder = path.toAbsolutePath().getParent();
      checkArgument(
          folder != null && Files.isDirectory(folder),
          "%s %s: there is no folder %s; create it first",
          option,
          path,
          folder);
      for (Path other : others) {
        checkArgument(
            other == null || !isSame(path, other),
            "%s %s would overwrite another file of this command; choose another name",
            option,
            path);
      }
      Files.delete(Files.createFile(temporaryBeside(file.destination())));
    } catch (IOException e) {
      throw file.failure(e);
    }
    return file;
  }

  Path path() {
    return path;
  }

  public void write(Content content) {
    try {
      if (isDevice()) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path, WRITE))) {
          content.writeTo(out);
        }
      } else {
        replace(destination(), content);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void replace(Path destination, Content content) throws IOException {
    Path temporary = temporaryBeside(destination);
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        copyPermissions(destination, temporary);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(temporary, destination, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Renaming over a pipe or /dev/null would destroy it. */
  private boolean isDevice() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Follows links, so that the file is replaced and the link stays. */
  private Path destination() throws IOException {
    return Files.exists(path) ? path.toRealPath() : path;
  }

  private static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".osga-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
    if (view != null && Files.exists(from)) {
      Files.setPosixFilePermissions(to, view.readAttributes().permissions());
    }
  }

  private static boolean isSame(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }

  private IllegalArgumentException failure(IOException e) {
    return new IllegalArgumentException(
        "cannot write " + option + " " + path + ": " + FileErrors.reason(e), e);
  }
}
