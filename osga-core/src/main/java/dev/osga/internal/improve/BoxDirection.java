package dev.osga.internal.improve;

import dev.osga.internal.Geometry;
import dev.osga.internal.Problem;
import dev.osga.internal.Sample;
import dev.osga.internal.Scaling;
import dev.osga.internal.Vectors;

/** Limited-memory BFGS on the coordinates that no bound and no l1 kink holds. */
final class BoxDirection implements Direction {
  private final Problem problem;
  private final Geometry geometry;
  private final Scaling scaling;
  private final History history;
  private final boolean[] held;

  BoxDirection(Problem problem, Scaling scaling, History history) {
    this.problem = problem;
    this.scaling = scaling;
    this.history = history;
    geometry = problem.geometry();
    held = new boolean[geometry.isPlain() ? 0 : geometry.dimension];
  }

  @Override
  public void propose(Sample at, Path path) {
    double[] direction = path.direction;
    if (geometry.isPlain()) {
      Vectors.step(at.slope, -2, at.slope, direction);
    } else {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = -geometry.freeSlope(i, at.x[i], at.slope[i]);
        boolean isHeld = direction[i] == 0 && isAtStop(i, at.x[i]);
        if (isHeld && !held[i]) {
          history.dropCoordinate(i);
        }
        held[i] = isHeld;
      }
      history.prune();
    }
    if (history.scale == 0) {
      history.scale = FirstStep.scale(problem, scaling, at, direction);
    }
    history.solve(direction);
    for (int i = 0; geometry.hasKinks() && i < geometry.penalized; i++) {
      // A coordinate leaves 0 only to the side whose slope the direction assumed.
      if (at.x[i] == 0 && direction[i] * at.slope[i] > 0) {
        direction[i] = 0;
      }
    }
    path.followDirection();
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    History.Pair pair = history.difference(from, to);
    for (int i = 0; i < held.length; i++) {
      if (isAtStop(i, to.x[i]) && geometry.freeSlope(i, to.x[i], to.slope[i]) == 0) {
        pair.s[i] = 0;
        pair.y[i] = 0;
      } else {
        held[i] = false;
      }
    }
    history.add(pair, length);
  }

  @Override
  public void forget() {
    history.clear();
  }

  private boolean isAtStop(int i, double x) {
    return x <= geometry.lower(i) || x >= geometry.upper(i) || (x == 0 && geometry.l1(i) > 0);
  }
}
