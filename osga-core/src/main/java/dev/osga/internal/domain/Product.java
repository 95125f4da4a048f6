package dev.osga.internal.domain;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.osga.Domain;
import dev.osga.spi.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A Cartesian product of domains. Products that were folded in a loop nest as deep as they are
 * long, so nothing here recurses, and a product's region is one flat list of blocks.
 */
public final class Product implements Domain {
  private record Factor(Domain domain, int dimension) {}

  /** Gives the factors for a dimension, or throws if they do not fit it. */
  private final IntFunction<List<Factor>> layout;

  /** The factors' domains and the words between them. */
  private final List<Object> phrase;

  private Product(IntFunction<List<Factor>> layout, List<Object> phrase) {
    this.layout = layout;
    this.phrase = phrase;
  }

  /** Returns the product in which the second factor takes what the first leaves. */
  public static Domain withRest(Domain first, int firstDimension, Domain rest) {
    return new Product(
        n -> List.of(new Factor(first, firstDimension), remainder(rest, n, firstDimension)),
        List.of(first, " on " + firstDimension + " coordinates, then ", rest));
  }

  /** Returns the product in which the first factor takes all but some free coordinates. */
  public static Domain withFree(Domain first, int count) {
    return new Product(
        n -> List.of(remainder(first, n, count), new Factor(FreeRegion::new, count)),
        List.of(first, ", then " + count + " free"));
  }

  /** Returns the product of factors whose dimensions are all given. */
  public static Domain of(List<? extends Domain> domains, int[] dimensions) {
    List<Factor> factors = new ArrayList<>();
    List<Object> phrase = new ArrayList<>();
    for (Domain domain : domains) {
      int dimension = dimensions[factors.size()];
      factors.add(new Factor(domain, dimension));
      phrase.add(domain);
      phrase.add(
          " on " + dimension + " coordinates" + (factors.size() < domains.size() ? ", then " : ""));
    }
    long total = factors.stream().mapToLong(Factor::dimension).sum();
    return new Product(
        n -> {
          checkArgument(
              n == total, "the blocks of the product have %s coordinates, not %s", total, n);
          return factors;
        },
        phrase);
  }

  /** Returns the product of as many copies as the dimension has room for. */
  public static Domain repeated(Domain block, int blockDimension) {
    return new Product(
        n -> {
          checkArgument(
              n > 0 && n % blockDimension == 0,
              "%s coordinates do not divide into blocks of %s",
              n,
              blockDimension);
          return Collections.nCopies(n / blockDimension, new Factor(block, blockDimension));
        },
        List.of(block, " on each block of " + blockDimension + " coordinates"));
  }

  private static Factor remainder(Domain domain, int dimension, int taken) {
    checkArgument(
        dimension > taken,
        "the point is too short for this product of domains: one part takes %s of %s coordinates,"
            + " and the other needs at least one",
        taken,
        dimension);
    return new Factor(domain, dimension - taken);
  }

  @Override
  public Region region(int dimension) {
    List<Slice> blocks = new ArrayList<>();
    Deque<Factor> pending = new ArrayDeque<>(layout.apply(dimension));
    int offset = 0;
    try {
      while (!pending.isEmpty()) {
        Factor factor = pending.pop();
        if (factor.domain() instanceof Product nested) {
          Lists.reverse(nested.layout.apply(factor.dimension())).forEach(pending::push);
        } else {
          blocks.add(new Slice(factor.domain().region(factor.dimension()), offset));
          offset += factor.dimension();
        }
      }
    } catch (IllegalArgumentException e) {
      throw offset == 0
          ? e
          : new IllegalArgumentException(
              "in the block from index " + offset + " of " + dimension + ": " + e.getMessage(), e);
    }
    return new ProductRegion(dimension, blocks);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(phrase);
    while (!pending.isEmpty()) {
      Object word = pending.pop();
      if (word instanceof Product nested) {
        Lists.reverse(nested.phrase).forEach(pending::push);
      } else {
        text.append(word);
      }
    }
    return text.toString();
  }
}
