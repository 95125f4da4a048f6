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
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all: beside its place first, then renamed. Links are
 * followed and stay. Pipes, devices and files that are already open are written to in place.
 */
public final class OutputFile {
  /** Writes a file's bytes, and leaves the stream open. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Linux gives up after as many. */
  private static final int MOST_LINKS = 40;

  private final String name;
  private final Path path;

  /**
   * Checks, before a long run, that the file can be written.
   *
   * @param option names the file in messages, as in "--output"
   * @param others the command's other files, none of which may be overwritten
   */
  public OutputFile(String option, Path path, @Nullable Path... others) {
    this.name = option + " " + path;
    this.path = path;
    checkArgument(!Files.isDirectory(path), "%s is a folder; name a file", name);
    try {
      Path destination = destination(path);
      OpenFile open = OpenFile.at(destination);
      if (open != null) {
        checkArgument(open.isOpenForWriting(), "%s is not open for writing", name);
      } else {
        checkArgument(!Files.exists(path) || Files.isWritable(path), "%s is read-only", name);
      }
      if (isDevice()) {
        return;
      }
      for (Path other : others) {
        checkArgument(
            other == null || !isSame(path, other),
            "%s would overwrite another file of this command; choose another name",
            name);
      }
      if (open == null) {
        Path folder = destination.getParent();
        checkArgument(
            folder != null && Files.isDirectory(folder),
            "%s: there is no folder %s; create it first",
            name,
            folder);
        Files.delete(Files.createFile(temporaryBeside(destination)));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void write(Content content) {
    try {
      Path destination = destination(path);
      OpenFile open = OpenFile.at(destination);
      if (open != null) {
        open.append(content);
      } else if (isDevice()) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path, WRITE))) {
          content.writeTo(out);
        }
      } else {
        replace(destination, content);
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
        copyOwnership(destination, temporary);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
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

  /**
   * Follows links, even to a file that is yet to be made, but not past the name of an open file.
   */
  private static Path destination(Path path) throws IOException {
    Path current = path.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path folder = current.getParent();
      if (folder == null || !Files.isDirectory(folder)) {
        return current;
      }
      current = folder.toRealPath().resolve(current.getFileName());
      if (OpenFile.at(current) != null || !Files.isSymbolicLink(current)) {
        return current;
      }
      current = current.resolveSibling(Files.readSymbolicLink(current));
    }
    throw new IOException("its links form a loop");
  }

  private static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".osga-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  private static void copyOwnership(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(from)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away, only a member may choose its group, and FAT has no modes.
    }
  }

  private static boolean isSame(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : destination(a).equals(destination(b));
  }

  private IllegalArgumentException failure(IOException e) {
    return new IllegalArgumentException("cannot write " + name + ": " + FileErrors.reason(e), e);
  }
}
