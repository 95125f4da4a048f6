package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Preconditions;
import com.google.common.util.concurrent.internal.InternalFutures;
import dev.osga.Osga;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a host that loads, links and unloads the library needs of it. */
class GuestTest {
  private static final int COLLECTIONS = 5;

  @Test
  void theClassLoaderCanBeCollectedAfterWorkOnAllThreads() throws Exception {
    WeakReference<ClassLoader> loader = multiplyInANewLoader();
    assertThat(ForkJoinPool.commonPool().awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
    for (int i = 0; i < COLLECTIONS && loader.get() != null; i++) {
      System.gc();
    }
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> multiplyInANewLoader()
      throws IOException, ReflectiveOperationException {
    URL[] path =
        Stream.of(Matrix.class, Osga.class, Preconditions.class)
            .map(GuestTest::location)
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      int rows = 20_000;
      int columns = 50;
      Class<?> type = loader.loadClass(Matrix.class.getName());
      Object matrix =
          type.getMethod("dense", int.class, int.class, double[].class)
              .invoke(null, rows, columns, new double[rows * columns]);
      type.getMethod("apply", double[].class, double[].class)
          .invoke(matrix, new double[columns], new double[rows]);
      return new WeakReference<>(loader);
    }
  }

  /** The tool jlink refuses automatic modules. */
  @Test
  void theModuleNeedsOnlyExplicitModules() {
    Path[] path =
        Stream.of(Matrix.class, Osga.class, Preconditions.class, InternalFutures.class)
            .map(type -> Path.of(URI.create(location(type).toString())))
            .toArray(Path[]::new);
    Configuration resolved =
        Configuration.empty()
            .resolve(ModuleFinder.of(path), ModuleFinder.ofSystem(), Set.of("dev.osga.models"));
    assertThat(resolved.modules())
        .noneMatch(module -> module.reference().descriptor().isAutomatic());
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
