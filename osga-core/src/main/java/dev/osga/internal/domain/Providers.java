package dev.osga.internal.domain;

import dev.osga.spi.DomainProvider;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Looks up domain plugins. */
public final class Providers {
  private Providers() {}

  /** Returns the providers that the thread's context class loader or the library's own sees. */
  public static List<DomainProvider> visible() {
    ClassLoader own = DomainProvider.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context.equals(own) ? load(own) : load(context, own);
  }

  /** Returns one provider of each class, sorted by name. */
  public static List<DomainProvider> load(ClassLoader... loaders) {
    Map<String, DomainProvider> byClass = new LinkedHashMap<>();
    try {
      for (ClassLoader loader : loaders) {
        for (DomainProvider provider : ServiceLoader.load(DomainProvider.class, loader)) {
          byClass.putIfAbsent(provider.getClass().getName(), provider);
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IllegalArgumentException(
          "a domain plugin could not be loaded; mend or remove its jar: " + e.getMessage(), e);
    }
    return byClass.values().stream().sorted(Comparator.comparing(DomainProvider::name)).toList();
  }
}
