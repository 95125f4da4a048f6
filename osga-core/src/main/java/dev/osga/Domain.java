package dev.osga;

import dev.osga.spi.Region;

/**
 * A closed convex set over which to minimise, with its prox function. Get one from {@link Domains}
 * or from a plugin's factory.
 *
 * <p>A domain is immutable and thread-safe, and takes its dimension from the problem. Built-in
 * domains print as text that names them.
 */
@FunctionalInterface
public interface Domain {
  /**
   * Returns a new instance of this set in the given dimension, for one thread to use.
   *
   * @throws IllegalArgumentException if the set is empty or undefined in that dimension
   */
  Region region(int dimension);
}
