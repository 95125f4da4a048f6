package dev.osga.prox.affine.internal;

import dev.osga.Domain;
import dev.osga.prox.affine.Affine;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Arrays;
import java.util.Map;

/** Provides {@code affine}. */
public final class AffineProvider implements DomainProvider {
  @Override
  public String name() {
    return "affine";
  }

  @Override
  public String description() {
    return "the solutions of A x = b";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of(
        "a",
        "the entries of A, row after row, as in 1;1;0;0;1;1 (required)",
        "b",
        "one right-hand side for each row, as in 1;2 (required)");
  }

  @Override
  public Domain create(DomainOptions options) {
    double[] entries = options.numbers("a");
    double[] b = options.numbers("b");
    if (entries.length % b.length != 0) {
      throw new IllegalArgumentException(
          String.format(
              "the %s entries of a do not make %s rows of equal length, one for each entry of b",
              entries.length, b.length));
    }
    int width = entries.length / b.length;
    double[][] a = new double[b.length][];
    Arrays.setAll(a, row -> Arrays.copyOfRange(entries, row * width, (row + 1) * width));
    return Affine.of(a, b);
  }
}
