package dev.osga.spi;

import dev.osga.Domain;
import java.util.Map;

/**
 * Makes a domain from its text form, {@code name} or {@code name:key=value,key=value}.
 *
 * <p>{@link java.util.ServiceLoader} finds providers, so each is a public class with a public
 * constructor of no arguments. List it in {@code META-INF/services/dev.osga.spi.DomainProvider} for
 * the class path, and under {@code provides} in {@code module-info.java} for the module path.
 */
public interface DomainProvider {
  /** Returns the domain's name: lower-case letters, digits and hyphens. */
  String name();

  /** Returns one line that says what the set is. */
  String description();

  /** Returns every accepted key with a line on its meaning and default; by default none. */
  default Map<String, String> keys() {
    return Map.of();
  }

  /**
   * Returns the domain for options whose keys are all among {@link #keys}.
   *
   * @throws IllegalArgumentException if a value is bad or the set is empty
   */
  Domain create(DomainOptions options);
}
