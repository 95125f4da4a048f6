package dev.osga.models;

/** The function {@code weight * piece(operator x)}. */
record Summand(double weight, Piece piece, LinearOperator operator) {}
