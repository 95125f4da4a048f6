package dev.osga.solver;

import dev.osga.Osga;

/** Who runs between the iterations of the loop. */
enum Mode {
  PLAIN,
  BUILT_IN,
  HOSTILE,
  BUILT_IN_AND_HOSTILE;

  Osga.Builder configure(Osga.Builder builder, long seed) {
    if (this == PLAIN || this == HOSTILE) {
      builder.plain();
    }
    if (this == HOSTILE || this == BUILT_IN_AND_HOSTILE) {
      builder.improver(new HostileImprover(seed));
    }
    return builder;
  }
}
