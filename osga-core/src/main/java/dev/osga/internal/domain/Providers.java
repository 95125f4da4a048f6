package dev.osga.internal.domain;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.osga.spi.DomainProvider;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** The domain plugins that some class loaders see. One that is broken spoils no other. */
public final class Providers {
  /** A class loader that cannot list its resources fails at every attempt to go on. */
  private static final int MAX_FAULTS_OF_A_LOADER = 1000;

  private final Map<String, DomainProvider> byClass = new LinkedHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();

  private Providers() {}

  /** Returns the providers that the thread's context class loader or the library's own sees. */
  public static Providers visible() {
    ClassLoader own = DomainProvider.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context.equals(own) ? of(own) : of(context, own);
  }

  public static Providers of(ClassLoader... loaders) {
    Providers providers = new Providers();
    for (ClassLoader loader : loaders) {
      providers.addAll(ServiceLoader.load(DomainProvider.class, loader).iterator());
    }
    return providers;
  }

  /** Counts as faulty those that cannot describe themselves, though they may still make domains. */
  public void dropUndescribed() {
    byClass.values().removeIf(provider -> !works(provider, () -> readDescription(provider)));
  }

  private static void readDescription(DomainProvider provider) {
    provider.description();
    provider.keys().keySet().forEach(key -> requireNonNull(key, "one of its keys is null"));
  }

  /** Returns one provider of each class that works, sorted by name. */
  public List<DomainProvider> sound() {
    return byClass.values().stream().sorted(Comparator.comparing(DomainProvider::name)).toList();
  }

  /** Returns a sentence for each provider that does not work. */
  public List<String> faults() {
    return List.copyOf(faults);
  }

  /** Says why a plugin does not work, and what to do about it. */
  static String describe(String plugin, Throwable fault) {
    Throwable cause = Throwables.getRootCause(fault);
    String what = fault instanceof ServiceConfigurationError ? fault.getMessage() : "" + fault;
    String mend =
        cause instanceof ClassNotFoundException
            ? "add the libraries that it needs"
            : String.valueOf(what).endsWith("not a subtype")
                ? "it may belong to a second copy of OSGA in another class loader; keep one copy"
                : "mend or remove its jar";
    return "%s could not be loaded (%s%s); %s"
        .formatted(plugin, what, cause.equals(fault) ? "" : ": " + cause, mend);
  }

  private void addAll(Iterator<DomainProvider> found) {
    for (int failed = 0; failed < MAX_FAULTS_OF_A_LOADER; ) {
      try {
        if (!found.hasNext()) {
          return;
        }
        add(found.next());
      } catch (ServiceConfigurationError | LinkageError e) {
        faults.add(describe("a domain plugin", e));
        failed++;
      }
    }
  }

  private void add(DomainProvider provider) {
    if (works(provider, () -> requireNonNull(provider.name(), "its name is null"))) {
      byClass.putIfAbsent(provider.getClass().getName(), provider);
    }
  }

  /** Code in other languages throws checked exceptions undeclared, and stubs throw errors. */
  private boolean works(DomainProvider provider, Runnable use) {
    try {
      use.run();
      return true;
    } catch (Throwable fault) {
      faults.add(describe("the domain plugin " + provider.getClass().getName(), fault));
      return false;
    }
  }
}
