package dev.osga;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.internal.Vectors;
import dev.osga.internal.domain.DomainText;
import dev.osga.internal.domain.FreeRegion;
import dev.osga.internal.domain.Product;
import dev.osga.internal.domain.Providers;
import dev.osga.internal.domain.Shifted;
import dev.osga.spi.DomainProvider;
import dev.osga.spi.Region;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Finds domains by name, and makes new ones from projections, products and shifts. */
public final class Domains {
  private static final Domain FREE = new Named("unbounded", FreeRegion::new);

  private Domains() {}

  /**
   * Returns the domain with the text form {@code name} or {@code name:key=value,key=value}, from
   * the plugins on the class path or module path. A plugin that cannot be loaded hinders no other;
   * the error for a name that is not found lists such plugins.
   *
   * @throws IllegalArgumentException if no plugin or more than one has that name, a key is unknown
   *     or a value is bad
   */
  public static Domain parse(String text) {
    return DomainText.parse(text, Providers.visible());
  }

  /** Does the same as {@link #parse(String)} with the plugins that a class loader sees. */
  public static Domain parse(String text, ClassLoader loader) {
    return DomainText.parse(text, Providers.of(requireNonNull(loader, "loader")));
  }

  /**
   * Returns all providers that a class loader sees, sorted by name.
   *
   * @throws IllegalArgumentException if one of them cannot be loaded
   */
  public static List<DomainProvider> providers(ClassLoader loader) {
    return providers(
        loader,
        fault -> {
          throw new IllegalArgumentException(fault);
        });
  }

  /**
   * Returns the providers that a class loader sees, that load and that can describe themselves,
   * sorted by name.
   *
   * @param onFault is told of each other one, in a sentence that gives the cause and the mend
   */
  public static List<DomainProvider> providers(ClassLoader loader, Consumer<String> onFault) {
    Providers providers = Providers.of(requireNonNull(loader, "loader"));
    providers.dropUndescribed();
    providers.faults().forEach(onFault);
    return providers.sound();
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
    return Product.withRest(
        requireNonNull(first, "first"), firstDimension, requireNonNull(rest, "rest"));
  }

  /**
   * Returns the product in which each block in turn holds as many coordinates as its entry of
   * {@code dimensions} says. The arguments are copied.
   */
  public static Domain product(List<? extends Domain> blocks, int... dimensions) {
    checkArgument(!blocks.isEmpty(), "a product needs at least one block");
    checkArgument(
        blocks.size() == dimensions.length,
        "there are %s blocks and %s dimensions; give one dimension for each block",
        blocks.size(),
        dimensions.length);
    for (int k = 0; k < dimensions.length; k++) {
      checkArgument(
          dimensions[k] > 0, "dimensions[%s] must be positive, but is %s", k, dimensions[k]);
    }
    return Product.of(List.copyOf(blocks), dimensions);
  }

  /**
   * Returns the product in which every {@code blockDimension} consecutive coordinates lie in {@code
   * block}, as the rows of a stochastic matrix lie in a simplex. The problem's dimension sets the
   * number of blocks.
   */
  public static Domain repeated(Domain block, int blockDimension) {
    checkArgument(blockDimension > 0, "blockDimension must be positive, but is %s", blockDimension);
    return Product.repeated(requireNonNull(block, "block"), blockDimension);
  }

  /** Returns the domain followed by {@code count} free coordinates, such as an intercept. */
  public static Domain withFree(Domain domain, int count) {
    checkArgument(count > 0, "count must be positive, but is %s", count);
    return Product.withFree(requireNonNull(domain, "domain"), count);
  }

  /**
   * Returns the points {@code offset + z}, for z in the domain: a ball about a given point, or
   * matrices with a floor under their eigenvalues. It keeps the domain's prox function and all else
   * that its regions offer. Its conditions hold to the rounding of adding the offset.
   *
   * @param offset finite, with one entry for each coordinate; it is copied
   * @since 0.2.0
   */
  public static Domain shifted(Domain domain, double[] offset) {
    checkArgument(offset.length > 0, "the offset is empty; give one entry for each coordinate");
    int bad = Vectors.firstNonFinite(offset);
    checkArgument(bad < 0, "entry %s of the offset is NaN or infinite; give finite numbers", bad);
    return new Shifted(requireNonNull(domain, "domain"), offset.clone());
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
