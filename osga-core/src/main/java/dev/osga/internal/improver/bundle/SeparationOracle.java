package dev.osga.internal.improver.bundle;

import java.util.List;
import java.util.Set;

/** The constraints as the bundle sees them: a supply of half-spaces that cut off its points. */
public interface SeparationOracle {
  /** Returns half-spaces of the rows that a point violates most, leaving out the known sources. */
  List<HalfSpace> separateRows(double[] x, Set<Integer> known);

  /** Returns a half-space for each function or set that a point of the domain violates. */
  List<HalfSpace> separate(double[] x);

  /** Returns the price of a point's violation; infinite if a violated constraint has no price. */
  double price(double[] x);

  /** Makes these multipliers the run's. */
  void adopt(List<HalfSpace> halfSpaces, double[] multipliers);
}
