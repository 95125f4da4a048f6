package dev.osga.internal.domain;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Parses {@code name:key=value,key=value}. */
public final class DomainText {
  /** Only for the error message: core loads no plugin by name. */
  private static final Map<String, String> ARTIFACTS =
      Map.ofEntries(
          entry("unbounded", "quadratic"),
          entry("box", "box"),
          entry("nonnegative", "box"),
          entry("simplex", "simplex"),
          entry("ball", "ball"),
          entry("l1-ball", "ball"),
          entry("hyperplane", "affine"),
          entry("half-space", "affine"),
          entry("affine", "affine"),
          entry("monotone", "monotone"),
          entry("semidefinite", "semidefinite"));

  /** With a second copy of the library, every provider is at fault. */
  private static final int FAULTS_SHOWN = 3;

  private DomainText() {}

  public static Domain parse(String text, Providers providers) {
    int colon = text.indexOf(':');
    String name = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    DomainProvider provider = find(name, providers);
    try {
      return provider.create(options(colon < 0 ? "" : text.substring(colon + 1), provider));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("domain '" + text + "': " + e.getMessage(), e);
    } catch (LinkageError e) {
      throw new IllegalArgumentException(
          Providers.describe("the domain plugin " + provider.getClass().getName(), e), e);
    }
  }

  private static DomainProvider find(String name, Providers providers) {
    List<DomainProvider> matches =
        providers.sound().stream().filter(p -> p.name().equals(name)).toList();
    if (matches.isEmpty()) {
      throw new IllegalArgumentException(notFound(name, providers));
    }
    checkArgument(
        matches.size() == 1,
        "more than one plugin provides the domain '%s': %s; keep only one of them",
        name,
        matches.stream().map(p -> p.getClass().getName()).toList());
    return matches.get(0);
  }

  private static String notFound(String name, Providers providers) {
    String artifact = ARTIFACTS.get(name);
    List<String> names = providers.sound().stream().map(DomainProvider::name).toList();
    String message =
        String.format(
            "no plugin provides the domain '%s'; %s. Available: %s",
            name,
            artifact != null
                ? "add the Maven artifact dev.osga:osga-prox-" + artifact
                : "check the spelling or add its plugin",
            names.isEmpty() ? "none" : String.join(", ", names));
    return providers.faults().isEmpty() ? message : message + suspects(name, providers.faults());
  }

  /** A provider that does not load cannot tell its name, but its class's name may hint at it. */
  private static String suspects(String name, List<String> faults) {
    String hint = name.replace("-", "");
    String likeliest =
        faults.stream()
            .sorted(Comparator.comparing(fault -> !fault.toLowerCase(Locale.ROOT).contains(hint)))
            .limit(FAULTS_SHOWN)
            .collect(joining("; or "));
    int more = faults.size() - FAULTS_SHOWN;
    return ". It may be missing because "
        + likeliest
        + (more > 0 ? ". Domains.providers names " + more + " more that could not be loaded" : "");
  }

  private static DomainOptions options(String text, DomainProvider provider) {
    Map<String, String> values = new HashMap<>();
    for (String pair : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      int equals = pair.indexOf('=');
      checkArgument(
          equals > 0, "'%s' is not key=value; commas separate keys, so write 0.5, not 0,5", pair);
      String key = pair.substring(0, equals).strip();
      checkArgument(
          provider.keys().containsKey(key),
          "unknown key '%s'; %s takes %s",
          key,
          provider.name(),
          provider.keys().isEmpty()
              ? "no keys"
              : String.join(", ", new TreeSet<>(provider.keys().keySet())));
      checkArgument(
          values.put(key, pair.substring(equals + 1).strip()) == null,
          "the key '%s' is given twice; keep one",
          key);
    }
    return DomainOptions.of(values);
  }
}
