package dev.osga.internal.descent;

import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;

/** Limited-memory BFGS on the coordinates that no bound and no l1 kink holds. */
final class BoxDirection implements Direction {
  private final ProblemView problem;
  private final Geometry geometry;
  private final Scaling scaling;
  private final StepMemory<?> memory;
  private final byte[] free;

  /** The last path's direction, which holds the free slope from a step's end to the next start. */
  private double[] freeSlope = new double[0];

  /** The count of evaluations when that slope was found. */
  private long foundAt = -1;

  BoxDirection(ProblemView problem, Scaling scaling, StepMemory<?> memory) {
    this.problem = problem;
    this.scaling = scaling;
    this.memory = memory;
    geometry = problem.geometry();
    free = new byte[geometry.isPlain() ? 0 : geometry.dimension];
  }

  @Override
  public void propose(Sample at, Path path) {
    double[] direction = path.direction;
    freeSlope = direction;
    if (!geometry.isPlain() && foundAt != problem.evaluations()) {
      findFreeCoordinates(at);
    }
    foundAt = -1;
    double[] slope = geometry.isPlain() ? at.slope : freeSlope;
    if (memory.scale == 0) {
      memory.scale = FirstStep.scale(problem, scaling, at, slope);
    }
    memory.descend(slope, direction);
    for (int i = 0; geometry.hasKinks() && i < geometry.penalized; i++) {
      // A coordinate leaves 0 only to the side whose slope the direction assumed.
      if (direction[i] * at.slope[i] > 0 && at.x[i] == 0 && geometry.l1(i) > 0) {
        direction[i] = 0;
      }
    }
    path.followDirection();
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    if (!geometry.isPlain()) {
      findFreeCoordinates(to);
    }
    memory.add(from, to, length, free);
  }

  private void findFreeCoordinates(Sample at) {
    for (int i = 0; i < free.length; i++) {
      double x = at.x[i];
      freeSlope[i] = geometry.freeSlope(i, x, at.slope[i]);
      if (freeSlope[i] != 0 || !isAtStop(i, x)) {
        free[i] = 1;
      } else if (free[i] == 1) {
        free[i] = 0;
        memory.dropCoordinate(i);
      }
    }
    memory.prune();
    foundAt = problem.evaluations();
  }

  @Override
  public void forget() {
    memory.clear();
  }

  private boolean isAtStop(int i, double x) {
    return geometry.isAtBound(i, x) || (x == 0 && geometry.l1(i) > 0);
  }
}
