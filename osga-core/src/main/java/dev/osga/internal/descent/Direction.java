package dev.osga.internal.descent;

import dev.osga.internal.geometry.Sample;

/** A model of the merit that proposes paths and learns from the steps taken along them. */
interface Direction {
  /** Sets the path from the sample. */
  void propose(Sample at, Path path);

  /** Learns from a step of the given length along the last path. */
  void learn(Sample from, Sample to, double length);

  /** Drops what it has learnt. */
  void forget();
}
