package dev.osga.internal.problem;

import dev.osga.internal.geometry.Geometry;
import dev.osga.spi.Surrogate;

/** The part of a {@link Problem} that improvers see: no settings, no limits and no way to halt. */
public interface ProblemView {
  Geometry geometry();

  Surrogate surrogate();

  /** Returns whether the loss is a bare function, of unknown smoothness and scaling. */
  boolean isBlackBox();

  Oracle oracle();

  Best best();

  ConvexityCheck convexity();

  long evaluations();

  /** Returns the error that the tolerances accept in the best value. */
  double allowedGap();

  /** Returns whether a dense model is affordable, which can flatten any slope. */
  boolean isSmall();

  default int dimension() {
    return geometry().dimension;
  }
}
