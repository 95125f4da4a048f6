package dev.osga.constraints.internal.qp;

/** Minimise {@code <gradient, d> + <d, hessian d> / 2}, where center + d lies in the polyhedron. */
@SuppressWarnings("ArrayRecordComponent")
public record QuadraticProgram(
    Polyhedron polyhedron, double[] center, double[] gradient, Hessian hessian) {}
