package dev.osga.benchmarks.constrained;

import dev.osga.constraints.ConstrainedResult;
import java.nio.file.Path;
import java.util.List;

/** Checks the answers and bounds on a folder of quadratic programs, for {@code .ci/constraints}. */
public final class ReferenceCheck {
  private static final int MAX_MEDIAN_CALLS = 300;

  /** Some of the published optima have only eight digits. */
  private static final double ACCURACY_OF_OPTIMA = 1e-7;

  private ReferenceCheck() {}

  public static void main(String[] args) {
    List<Program.Listing> listings = Program.list(Path.of(args[0]));
    int failed = 0;
    int costly = 0;
    for (Program.Listing listing : listings) {
      Program program = Program.read(listing.file());
      ConstrainedResult result = program.solve();
      double optimum = listing.optimum();
      boolean right =
          result.status().isSolved()
              && program.isSolvedBy(result.point(), optimum)
              && result.lowerBound() <= optimum + ACCURACY_OF_OPTIMA * Math.abs(optimum);
      System.out.printf(
          "%-4s %-10s %6d evaluations  %s%n",
          right ? "ok" : "FAIL", result.status(), result.evaluations(), listing.name());
      if (!right) {
        System.out.println(result.summary() + "\noptimum      " + optimum);
        failed++;
      }
      costly += result.evaluations() > MAX_MEDIAN_CALLS ? 1 : 0;
    }
    System.out.printf(
        "constraints: %d checked, %d failed, %d above %d evaluations%n",
        listings.size(), failed, costly, MAX_MEDIAN_CALLS);
    System.exit(failed == 0 && 2 * costly < listings.size() ? 0 : 1);
  }
}
