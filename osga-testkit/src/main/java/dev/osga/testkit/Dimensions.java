package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.norm;

import dev.osga.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;

/** Finds the dimensions in which a domain exists and testing it shows something. */
final class Dimensions {
  static final int LARGEST = 1000;

  /** Small ones give readable examples, and the last one shows faults that need room. */
  private static final List<Integer> WANTED = List.of(1, 2, 3, 5, 8, 30);

  /** Above this, one dimension that is not trivial must do, to keep the contract quick. */
  private static final int COSTLY = 64;

  /** Enough for matrices of 100 rows, and a prime, so that no unrolled loop comes out even. */
  static final int LARGE = 10_007;

  /** Past the blocks of 64 and 128 in which code may work, and still quick for every law. */
  static final int MEDIUM = 151;

  /** More than the gap between two squares near {@link #LARGE}. */
  private static final int LOOK_BACK = 250;

  /** Points that differ by less than this share of their size count as one. */
  private static final double SAME_POINT = 1e-9;

  private Dimensions() {}

  /** Returns, for each wanted dimension, the next one that the domain accepts. */
  static List<Integer> search(Domain domain) {
    List<Integer> found = new ArrayList<>();
    int n = 0;
    for (int wanted : WANTED) {
      n = Math.max(n + 1, wanted);
      while (n <= LARGEST && !accepts(domain, n)) {
        n++;
      }
      if (n > LARGEST) {
        break;
      }
      found.add(n);
      if (n > COSTLY && !isTrivial(domain, n)) {
        break;
      }
    }
    return List.copyOf(found);
  }

  /** Returns a dimension that the domain accepts, at or just below the wanted and above a floor. */
  static OptionalInt upTo(Domain domain, int wanted, int floor) {
    return IntStream.iterate(wanted, n -> n > Math.max(floor, wanted - LOOK_BACK), n -> n - 1)
        .filter(n -> accepts(domain, n))
        .findFirst();
  }

  /**
   * Requires that a dimension which is not trivial is tried, if the domain may have one.
   *
   * @param chosen whether the author listed the dimensions, and so vouches that there are no others
   */
  static void requireRoom(Domain domain, List<Integer> tried, boolean chosen) {
    if (tried.stream().anyMatch(n -> !isTrivial(domain, n))) {
      return;
    }
    int better =
        IntStream.rangeClosed(2, LARGEST)
            .filter(n -> accepts(domain, n) && !isTrivial(domain, n))
            .findFirst()
            .orElse(0);
    require(
        better == 0,
        "in the dimensions %s the set is a point or part of a line, where a wrong projection passes;"
            + " it is more in dimension %s",
        tried,
        better);
    require(
        chosen || !tried.equals(List.of(1)),
        "up to %s the domain accepts only dimension 1, where a wrong projection passes; list a larger"
            + " one, or List.of(1) if there is none",
        LARGEST);
  }

  /** A domain that is a bare projection can refuse a dimension only when it is given a point. */
  private static boolean accepts(Domain domain, int dimension) {
    try {
      domain.region(dimension).project(new Random(0).doubles(dimension, -1, 1).toArray());
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    } catch (RuntimeException slip) {
      // The laws report it, with an example.
      return true;
    }
  }

  private static boolean isTrivial(Domain domain, int dimension) {
    if (dimension == 1) {
      return true;
    }
    try {
      Probe probe = new Probe(domain, Trial.generic(dimension, 0), SAME_POINT);
      return probe.rivals(probe.base).stream()
          .allMatch(z -> distance(z, probe.base) <= SAME_POINT * norm(probe.base));
    } catch (RuntimeException slip) {
      return false;
    }
  }
}
