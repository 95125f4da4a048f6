package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import java.util.function.Supplier;

/** A named measurement. Nothing is built until it is run. */
public record Case(String name, Section section, String description, Supplier<Findings> measure) {}
