package dev.osga.benchmarks.report;

/** One case's findings, with what they were measured on. */
public record Saved(
    String name, Section section, String description, String machine, Findings findings) {}
