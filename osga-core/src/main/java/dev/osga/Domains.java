package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.internal.domain.DomainText;
import dev.osga.internal.domain.FreeRegion;
import dev.osga.internal.domain.ProductRegion;
import dev.osga.internal.domain.Providers;
import dev.osga.spi.DomainProvider;
import dev.osga.spi.Region;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Finds domains by name, and makes new ones from projections and products. */
public final class Domains {
  private static final Domain FREE = new Named("unbounded", FreeRegion::new);

  private Domains() {}

  /**
   * Returns the domain with the text form {@code name} or {@code name:key=value,key=value}, from
   * the plugins on the class path or module path.
   *
   * @throws IllegalArgumentException if no plugin or more than one has that name, a key is unknown
   *     or a value is bad
   */
  public static Domain parse(String text) {
    return DomainText.parse(text, Providers.visible());
  }

  /** Does the same as {@link #parse(String)} with the plugins that a class loader sees. */
  public static Domain parse(String text, ClassLoader loader) {
    return DomainText.parse(text, providers(loader));
  }

  /** Returns the providers that a class loader sees, sorted by name. */
  public static List<DomainProvider> providers(ClassLoader loader) {
    return Providers.load(requireNonNull(loader, "loader"));
  }

  /**
   * Returns the domain with the given Euclidean projection, which works in place and is
   * thread-safe. Extend {@link Region} to tell the solver more about the set.
   */
  public static Domain ofProjection(Consumer<double[]> projection) {
    requireNonNull(projection, "projection");
    return new Named(
        "a domain given by its projection",
        dimension ->
            new Region(dimension) {
              @Override
              public void project(double[] x) {
                projection.accept(x);
              }
            });
  }

  /** Returns all of R^n without a plugin, as a factor for {@link #product}. */
  public static Domain free() {
    return FREE;
  }

  /**
   * Returns the product in which {@code first} holds the leading {@code firstDimension} coordinates
   * and {@code rest} all others. Its prox function is the sum of theirs.
   */
  public static Domain product(Domain first, int firstDimension, Domain rest) {
    checkArgument(firstDimension > 0, "firstDimension must be positive, but is %s", firstDimension);
    return new Named(
        first + " on " + firstDimension + " coordinates, then " + rest,
        dimension -> join(first, firstDimension, rest, dimension - firstDimension));
  }

  /** Returns the domain followed by {@code count} free coordinates, such as an intercept. */
  public static Domain withFree(Domain domain, int count) {
    checkArgument(count > 0, "count must be positive, but is %s", count);
    return new Named(
        domain + ", then " + count + " free",
        dimension -> join(domain, dimension - count, FREE, count));
  }

  private static Region join(Domain first, int firstDimension, Domain rest, int restDimension) {
    checkArgument(
        firstDimension > 0 && restDimension > 0,
        "a point of %s coordinates is too short for this product of domains: each part needs one",
        firstDimension + restDimension);
    return new ProductRegion(first.region(firstDimension), rest.region(restDimension));
  }

  private record Named(String name, IntFunction<Region> regions) implements Domain {
    @Override
    public Region region(int dimension) {
      return regions.apply(dimension);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
