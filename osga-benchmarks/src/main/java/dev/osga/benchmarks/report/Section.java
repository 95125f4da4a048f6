package dev.osga.benchmarks.report;

import com.google.common.collect.ImmutableList;

/** A table of results, to which each of its cases adds rows. */
public enum Section {
  SMOOTH_COUNTS(
      "Smooth problems",
      "case|problem|OSGA|Breeze|Breeze / OSGA|Breeze's method|plain OSGA|OSGA stops at|Breeze stops at"),
  NONSMOOTH_COUNTS("Nonsmooth functions", "case|OSGA|Breeze L-BFGS|plain OSGA|OSGA stops at"),
  RACES(
      "Time to solve",
      "solver|settings|threads|to 1e-6|evaluations|to stop|final error|ending|runs"),
  BESIDE_R("Beside R", "case|solver|settings|threads|to stop|largest gap"),
  CONSTRAINED(
      "Constraints", "problem|OSGA|calls of f|ojAlgo|ojAlgo / OSGA|Hipparchus|Hipparchus / OSGA"),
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
    return this != SMOOTH_COUNTS && this != NONSMOOTH_COUNTS;
  }
}
