package dev.osga;

/** How long a run works for a proof once its estimate says that the tolerance is met. */
public enum Proof {
  /** Stop at the estimate or the proof, whichever comes first. For very large problems. */
  OPTIONAL,
  /** Where a proof is possible, spend up to about four times the evaluations on it. The default. */
  PREFERRED,
  /** Never stop at an estimate: a run ends {@link Status#CERTIFIED} or unsolved. */
  REQUIRED
}
