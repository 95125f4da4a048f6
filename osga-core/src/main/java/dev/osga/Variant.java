package dev.osga;

/** How an iteration of the OSGA loop chooses its second trial point x'. */
public enum Variant {
  /** The step for which the smooth complexity bound holds, with eta kept fresh. The default. */
  CORRECTED,
  /** The preprint's step and update to the letter, for comparing with other implementations. */
  AS_PRINTED,
  /** x' = x: one evaluation an iteration, and only the nonsmooth complexity bound. */
  SINGLE_EVALUATION
}
