package dev.osga.internal.domain;

import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a region inherits {@code contains} or {@code prox}, by calling them. Reflection
 * would load every class that the region's methods name, present or not.
 */
public final class Defaults {
  /** The region that this thread is asking, until the inherited {@code contains} answers. */
  private static final ThreadLocal<@Nullable Region> ASKED = new ThreadLocal<>();

  private Defaults() {}

  /** What the inherited {@code prox} returns. */
  public interface Prox {
    /** Returns the region on which it projects. */
    Region region();
  }

  /** Returns whether a call of the region's {@code contains} reaches the one that projects. */
  public static boolean inheritsContains(Region region) {
    Region outer = ASKED.get();
    ASKED.set(region);
    try {
      region.contains(new double[region.dimension()]);
      return ASKED.get() == null;
    } finally {
      ASKED.set(outer);
    }
  }

  /** Called by the inherited {@code contains}; true if it was only asked whether it is in use. */
  @SuppressWarnings("ReferenceEquality") // A plugin may define equals.
  public static boolean answersFor(Region region) {
    boolean asked = ASKED.get() == region;
    if (asked) {
      ASKED.remove();
    }
    return asked;
  }

  /** Returns whether the prox function is the one that the region inherits. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isInherited(ProxFunction prox, Region region) {
    return prox instanceof Prox inherited && inherited.region() == region;
  }
}
