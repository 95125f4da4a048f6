package dev.osga.benchmarks.report;

import com.google.common.collect.ImmutableList;

/** A table of results, to which each of its cases adds rows. */
public enum Section {
  SMOOTH_COUNTS(
      "Smooth problems",
      "case|problem|OSGA|Breeze|Breeze / OSGA|Breeze's method|plain OSGA|OSGA stops at|Breeze stops at"),
  NONSMOOTH_COUNTS("Nonsmooth functions", "case|OSGA|Breeze L-BFGS|plain OSGA|OSGA stops at"),
  WARM_STARTS("Warm starts", "case|sequence|cold|warm|cold / warm|values differ by"),
  PROJECTIONS(
      "Projections",
      "problem|status|evaluations|projections|for each evaluation|evaluations on the built-in domain|values differ by"),
  DUALS(
      "Lagrangian duals",
      "instance|solver|ending|error|to 1e-3|to 1e-6|evaluations|time|primal: cost error, infeasibility"),
  CLIFFS("One redundant variable", "rows|as generated|with a row repeated"),
  LARGE_DUAL("A covering dual with 20,000 rows", "solver|to 1e-2|to 1e-3|whole run|bound"),
  RACES(
      "Time to solve",
      "solver|settings|threads|to 1e-6|evaluations|to stop|final error|ending|runs"),
  BESIDE_R("Beside R", "case|solver|settings|threads|to stop|largest gap"),
  CONSTRAINED(
      "Constraints", "problem|OSGA|calls of f|ojAlgo|ojAlgo / OSGA|Hipparchus|Hipparchus / OSGA"),
  KINKED(
      "Kinks under constraints",
      "problem|status|error|violation|OSGA|calls of f|untuned bundle's calls|calls of atMost functions|ojAlgo|ojAlgo / OSGA"),
  MATRICES("Matrices under rows", "problem|status|error|violation|time|calls of f|projections"),
  LINEAR_PROGRAMS("Linear programs", "problem|status|error|violation|time|calls of f"),
  SPARSE_ROWS(
      "Sparse rows",
      "n|rows|time|calls of f|steps|microseconds per variable and step|bytes held per variable"),
  COMMAND("The whole command", "case|work|time|final error|runs"),
  KERNELS("Dense loss and gradient", "work|threads|time"),
  OVERHEAD("The solver's own cost", "case|solver|evaluations|ns per variable and evaluation"),
  GROWTH("Growth", "n|evaluations|ns per variable and evaluation|n-vectors held"),
  TINY("Many tiny solves", "case|solver|settings|solves per second|within 1e-6");

  final String title;
  final ImmutableList<String> headings;

  Section(String title, String headings) {
    this.title = title;
    this.headings = ImmutableList.copyOf(headings.split("\\|", -1));
  }

  /** Returns whether the summary gives a mean over the cases instead of a line for each. */
  boolean isPooled() {
    return this == SMOOTH_COUNTS || this == NONSMOOTH_COUNTS;
  }

  /** Returns whether the figures are times, which need a quiet machine and a JVM to themselves. */
  public boolean isTimed() {
    return !isPooled() && this != WARM_STARTS && this != PROJECTIONS;
  }
}
