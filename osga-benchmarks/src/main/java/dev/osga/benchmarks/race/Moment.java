package dev.osga.benchmarks.race;

/** A run's state: its time, its evaluations (0 if it has none to count) and its least error. */
public record Moment(double seconds, long evaluations, double error) {}
