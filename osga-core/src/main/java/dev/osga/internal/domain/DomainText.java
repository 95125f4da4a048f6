package dev.osga.internal.domain;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import dev.osga.Domain;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Parses {@code name:key=value,key=value}. */
public final class DomainText {
  /** Only for the error message: core loads no plugin by name. */
  private static final Map<String, String> ARTIFACTS =
      Map.of(
          "unbounded", "quadratic",
          "box", "box",
          "nonnegative", "box",
          "simplex", "simplex",
          "ball", "ball",
          "l1-ball", "ball",
          "hyperplane", "affine",
          "half-space", "affine",
          "affine", "affine");

  private DomainText() {}

  public static Domain parse(String text, List<DomainProvider> providers) {
    int colon = text.indexOf(':');
    String name = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    DomainProvider provider = find(name, providers);
    try {
      return provider.create(options(colon < 0 ? "" : text.substring(colon + 1), provider));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("domain '" + text + "': " + e.getMessage(), e);
    }
  }

  private static DomainProvider find(String name, List<DomainProvider> providers) {
    List<DomainProvider> matches = providers.stream().filter(p -> p.name().equals(name)).toList();
    if (matches.isEmpty()) {
      String artifact = ARTIFACTS.get(name);
      throw new IllegalArgumentException(
          String.format(
              "no plugin provides the domain '%s'; %s. Available: %s",
              name,
              artifact != null
                  ? "add the Maven artifact dev.osga:osga-prox-" + artifact
                  : "check the spelling or add its plugin",
              providers.isEmpty()
                  ? "none"
                  : String.join(", ", providers.stream().map(DomainProvider::name).toList())));
    }
    checkArgument(
        matches.size() == 1,
        "more than one plugin provides the domain '%s': %s; keep only one of them",
        name,
        matches.stream().map(p -> p.getClass().getName()).toList());
    return matches.get(0);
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
