package dev.osga.constraints.internal.feasibility;

import dev.osga.Domain;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.FeasibleSet;
import dev.osga.constraints.internal.problem.Penalties;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a feasible point near a given one, without calling the objective: first by projecting
 * on the outline, then by letting the core solver minimise the squared distances to the
 * constraints.
 */
public final class Feasibility {
  /** Projections on the cuts of smooth functions converge like Newton's method, or not at all. */
  private static final int MAX_PROJECTIONS = 4;

  /** The weights come from the slopes where a descent begins, so a second one checks the first. */
  private static final int MAX_DESCENTS = 4;

  private static final long MAX_EVALUATIONS = 20_000;

  /** A point that takes longer to restore is too far from the feasible set to be an answer. */
  private static final long RESTORING_EVALUATIONS = 1000;

  /** Tight enough that a descent which is merely slow does not pass. */
  private static final double DESCENT_TOLERANCE = 1e-10;

  /** With a proof, the least violation is needed only to this relative error. */
  private static final double PROVED_GAP = 1e-6;

  /** A violation below this is no proof of anything, whatever the tolerance. */
  private static final double ROUNDING = 1e-12;

  /** Without a proof, the least distance must be this share of the point's size. */
  private static final double CLEAR_DISTANCE = 1e-6;

  /** A constraint whose distance is below this share of the largest takes no part in a conflict. */
  private static final double NEGLIGIBLE = 1e-4;

  private final Course course;
  private final Domain domain;
  private final FeasibleSet set;
  private final LinearFeasibility linear;

  public Feasibility(Course course, Domain domain) {
    this.course = course;
    set = course.set;
    linear = new LinearFeasibility(course);
    this.domain = domain;
  }

  /**
   * Returns a nearby position that meets the linear constraints, or null if none is found.
   *
   * @throws Conflict if those are proved to have no solution
   */
  public @Nullable Position enterPolyhedron(Position from) {
    // Far enough out even rows in conflict hold to a relative tolerance.
    if (set.holdsLinearParts(from.x()) && linear.isInside(from.x(), from)) {
      return from;
    }
    double[] x = linear.project(from);
    Conflict conflict = x == null || !linear.isInside(x, from) ? linear.findConflict(from) : null;
    if (conflict != null && conflict.position.holds()) {
      set.widenTo(conflict.position);
      return set.at(conflict.position.x());
    }
    if (conflict == null) {
      double[] inside = x == null ? null : course.admit(x);
      return inside == null ? null : set.at(inside);
    }
    if (course.isRowsInBox()) {
      throw conflict;
    }
    // The outline of a curved set proves the conflict, but is no guide to the best point.
    Position least = descend(from, MAX_EVALUATIONS).end;
    if (!least.holds()) {
      throw conflictAt(least);
    }
    return least;
  }

  /** Returns a nearby feasible position, or the least violating one found. */
  public Position restore(Position from) {
    Position position = from;
    for (int k = 0; k < MAX_PROJECTIONS && (k == 0 || !position.holds()); k++) {
      double[] x = linear.project(position);
      Position next = x == null ? position : set.at(course.project(x));
      if (!(next.violation() < position.violation() / 10)) {
        break;
      }
      position = next;
    }
    return position.holds() ? position : descend(from, RESTORING_EVALUATIONS).end;
  }

  /**
   * Returns a feasible position, or the least violating one found.
   *
   * @throws Conflict on good evidence that none is feasible
   */
  public Position establish(Position from) {
    Position position = from;
    double lastViolation = Double.NaN;
    for (int k = 0; k < MAX_DESCENTS && !position.holds(); k++) {
      Descent descent = descend(position, MAX_EVALUATIONS);
      position = descent.end;
      double violation = position.violation();
      if (position.holds()) {
        break;
      }
      boolean proved =
          descent.result.lowerBound() > descent.result.value() / 2 && violation > ROUNDING;
      double size = Vectors.norm(position.x());
      boolean settled = descent.result.status().isSolved();
      // Rows alone are in conflict only by proof, since their solution may lie very far away.
      boolean confirmed =
          settled
              && !course.isRowsInBox()
              && Math.sqrt(2 * descent.result.value()) > CLEAR_DISTANCE * size
              && violation > lastViolation / 2;
      if (proved || confirmed) {
        throw conflictAt(position);
      }
      lastViolation = settled ? violation : Double.NaN;
    }
    return position;
  }

  private record Descent(Position end, Result result) {}

  private Descent descend(Position from, long maxEvaluations) {
    Violation violation = new Violation(course, from);
    Result result =
        Osga.builder()
            .domain(domain)
            .tolerance(DESCENT_TOLERANCE)
            .maxEvaluations(maxEvaluations)
            .listener(
                progress -> {
                  course.host.checkpoint();
                  boolean proved = progress.lowerBound() > (1 - PROVED_GAP) * progress.value();
                  return violation.feasible() == null && !proved;
                })
            .build()
            .minimize(violation, from.x());
    course.problem.oracle().checkClock();
    Position feasible = violation.feasible();

    return new Descent(feasible != null ? feasible : set.at(result.point()), result);
  }

  /** At the least sum of squares, the constraints that are violated cannot hold together. */
  private Conflict conflictAt(Position position) {
    double[][] distances = Penalties.distanceWeights(position);
    double largest = 0;
    for (int b = 0; b < distances.length; b++) {
      double[] excess = position.excess(b);
      for (int i = 0; i < excess.length; i++) {
        distances[b][i] = Math.abs(excess[i]) * Math.sqrt(distances[b][i]);
      }
      largest = Math.max(largest, Vectors.maxNorm(distances[b]));
    }
    for (double[] ofCondition : distances) {
      for (int i = 0; i < ofCondition.length; i++) {
        ofCondition[i] = ofCondition[i] > NEGLIGIBLE * largest ? ofCondition[i] : 0;
      }
    }
    return new Conflict(position, distances);
  }
}
