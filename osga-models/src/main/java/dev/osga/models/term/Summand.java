package dev.osga.models.term;

import dev.osga.models.LinearOperator;

/** The function {@code weight * atom(operator x)}. */
public record Summand(double weight, Atom atom, LinearOperator operator) {}
