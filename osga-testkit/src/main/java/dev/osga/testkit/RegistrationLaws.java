package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.norm;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.DomainProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The laws of a plugin's text form and service registration. */
final class RegistrationLaws {
  private static final String SERVICE = DomainProvider.class.getName();

  private RegistrationLaws() {}

  static void textGivesSameSet(Probe probe, @Nullable String text) {
    if (text == null) {
      return;
    }
    Probe parsed = new Probe(Domains.parse(text), probe.trial, probe.tolerance);
    double[] x = probe.around(1);
    require(
        distance(probe.project(x), parsed.project(x))
            <= probe.tolerance * (norm(x) + norm(probe.base)),
        "%s is projected on %s, but by '%s' on %s",
        x,
        probe.project(x),
        text,
        parsed.project(x));
  }

  static void providersAreSound(Domain domain) {
    List<DomainProvider> providers =
        Domains.providers(Thread.currentThread().getContextClassLoader());
    Class<?> host = domain.getClass().getNestHost();
    require(
        !DomainProvider.class.isAssignableFrom(host)
            || providers.stream().anyMatch(host::isInstance),
        "the service loader does not find %s; put that name in META-INF/services/%s",
        host.getName(),
        SERVICE);
    for (DomainProvider provider : providers) {
      String name = provider.name();
      require(
          name.matches("[a-z0-9-]+"),
          "the name '%s' may hold only lower-case letters, digits and hyphens",
          name);
      require(
          providers.stream().filter(other -> other.name().equals(name)).count() == 1,
          "more than one provider has the name '%s'",
          name);
      require(
          provider.description().strip().lines().count() == 1,
          "the description of '%s' is not one line",
          name);
      provider
          .keys()
          .forEach(
              (key, meaning) ->
                  require(
                      key.matches("[^\\s,=]+") && !meaning.isBlank(),
                      "the key '%s' of '%s' needs a meaning, and a name without spaces, commas or =",
                      key,
                      name));
      requireInServiceFile(provider.getClass());
      requireInModule(provider.getClass());
    }
  }

  /** Tests on the module path would not notice a missing service file. */
  static void requireInServiceFile(Class<?> provider) {
    String file = "META-INF/services/" + SERVICE;
    require(
        provider
            .getClassLoader()
            .resources(file)
            .flatMap(url -> read(url).lines())
            .anyMatch(line -> line.replaceFirst("#.*", "").strip().equals(provider.getName())),
        "%s lacks the line %s, so the class path and osga --plugin will not find it",
        file,
        provider.getName());
  }

  private static String read(URL url) {
    try (InputStream in = url.openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tests on the class path would not notice a missing provides clause. */
  private static void requireInModule(Class<?> provider) {
    ModuleDescriptor module = descriptorBeside(provider);
    require(
        module == null
            || module.provides().stream()
                .anyMatch(
                    entry ->
                        entry.service().equals(SERVICE)
                            && entry.providers().contains(provider.getName())),
        "module-info.java lacks 'provides %s with %s'",
        SERVICE,
        provider.getName());
  }

  private static @Nullable ModuleDescriptor descriptorBeside(Class<?> type) {
    String file = type.getName().replace('.', '/') + ".class";
    URL location = type.getResource("/" + file);
    if (location == null || !location.toString().endsWith(file)) {
      return null;
    }
    String path = location.toString();
    String root = path.substring(0, path.length() - file.length());
    try (InputStream in = URI.create(root + "module-info.class").toURL().openStream()) {
      return ModuleDescriptor.read(in);
    } catch (IOException notAModule) {
      return null;
    }
  }
}
