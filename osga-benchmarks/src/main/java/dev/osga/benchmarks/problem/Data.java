package dev.osga.benchmarks.problem;

/** Rows and a target for each. A classifier's targets are -1 and 1. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Data(Rows rows, double[] targets) {}
