package dev.osga.internal.improver;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.ProblemView;
import org.jspecify.annotations.Nullable;

/**
 * The run as an improver sees it: evaluate here, read the best point, take this cut. {@link
 * dev.osga.spi.Search} is its public face.
 */
public interface Host {
  /** Returns the oracle, the best point, the geometry and the tolerance. */
  ProblemView problem();

  /** Returns the norm in which cuts are judged. */
  Scaling scaling();

  /** Returns whether the run will go on for a proof after its estimate has passed. */
  boolean awaitsProof();

  /** Returns what is known of the kind of function, which steps may add to. */
  Diagnosis diagnosis();

  /**
   * Reports that f falls for ever along a ray. The run ends with that status if the ray is feasible
   * as far out as this point.
   */
  void reportRay(double[] farOut, Status status);

  /** Gives a sample's cut to the proof and the estimate, and returns the norm of its residual. */
  double weigh(Sample sample);

  /** Does the same with a blend of cuts, and returns it as a sample that the next overwrites. */
  Sample weigh(Aggregate aggregate);

  /**
   * Takes over what a run has shown about a function that lies below f on the feasible set.
   *
   * @param rounding by how much that function's own values may be too high
   * @param callsBefore the calls of the objective before that run's first
   */
  void weigh(Result relaxation, double rounding, long callsBefore);

  /** Calls the listener and ends a solved run; for a step that takes long. */
  void checkpoint();

  /** Returns the error that is accepted in the best value, which at 0 is its rounding. */
  double acceptedError();

  /** Says that the cut last weighed can be flattened no further. */
  void rest();

  /** Returns whether the estimate has passed. */
  boolean isConverged();

  /** Returns the {@linkplain Stepper#lesson lesson} of a related run, or null. */
  @Nullable Object recall();

  /** Returns an empty relaxation, to fill and {@link #offer}. */
  Relaxation newRelaxation();

  /** Gives a relaxation to the proof and the loop. */
  void offer(Relaxation relaxation);
}
