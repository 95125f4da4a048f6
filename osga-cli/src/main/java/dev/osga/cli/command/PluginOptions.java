package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.spi.DomainProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import picocli.CommandLine.Option;

/** The {@code --plugin} option. */
final class PluginOptions {
  private static final String SERVICE_FILE = "META-INF/services/" + DomainProvider.class.getName();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Load domains from this jar. Repeat it for more plugins or their libraries.")
  private List<Path> jars = new ArrayList<>();

  List<Path> jars() {
    return jars;
  }

  /** Returns a loader that sees the built-in domains and those of the jars. */
  URLClassLoader open() throws IOException {
    List<URL> urls = new ArrayList<>();
    boolean declaresDomain = false;
    for (Path jar : jars) {
      declaresDomain |= declaresDomain(jar);
      urls.add(jar.toUri().toURL());
    }
    checkArgument(
        jars.isEmpty() || declaresDomain,
        "no --plugin jar declares a domain; a plugin lists its provider in %s",
        SERVICE_FILE);
    return new URLClassLoader(urls.toArray(new URL[0]), PluginOptions.class.getClassLoader());
  }

  private static boolean declaresDomain(Path jar) throws IOException {
    checkArgument(Files.exists(jar), "--plugin %s: no such file", jar);
    if (Files.isDirectory(jar)) {
      return Files.exists(jar.resolve(SERVICE_FILE));
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry(SERVICE_FILE) != null;
    } catch (ZipException e) {
      throw new IllegalArgumentException("--plugin " + jar + " is not a jar, or is damaged", e);
    }
  }
}
