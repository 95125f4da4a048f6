package dev.osga.prox.affine.internal;

import dev.osga.Domain;
import dev.osga.prox.affine.Affine;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code half-space}. */
public final class HalfSpaceProvider implements DomainProvider {
  @Override
  public String name() {
    return "half-space";
  }

  @Override
  public String description() {
    return "<normal, x> <= offset";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "normal",
        "one coefficient for all, or one for each as in 1;-2;0 (required)",
        "offset",
        "the largest value of <normal, x> (default 0)");
  }

  @Override
  public Domain create(DomainOptions options) {
    return Affine.halfSpace(options.numbers("normal"), options.number("offset", 0));
  }
}
