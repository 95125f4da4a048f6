package dev.osga.internal.descent;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.ProblemView;
import dev.osga.spi.Face;

/** Limited-memory BFGS along the free face of a polyhedron. */
final class FaceDirection implements Direction {
  private final ProblemView problem;
  private final Scaling scaling;
  private final History history;
  private final Face face;
  private long selectedAt = -1;

  FaceDirection(ProblemView problem, Scaling scaling, History history, Face face) {
    this.problem = problem;
    this.scaling = scaling;
    this.history = history;
    this.face = face;
  }

  @Override
  public void propose(Sample at, Path path) {
    select(at);
    double[] direction = path.direction;
    Vectors.step(at.slope, -2, at.slope, direction);
    face.restrict(direction);
    if (history.scale == 0) {
      history.scale = FirstStep.scale(problem, scaling, at, direction);
    }
    history.solve(direction);
    face.restrict(direction);
    path.followDirection();
  }

  @Override
  public void learn(Sample from, Sample to, double length) {
    select(to);
    History.Pair pair = history.difference(from, to);
    face.restrict(pair.s);
    face.restrict(pair.y);
    history.add(pair, length);
  }

  @Override
  public void forget() {
    history.clear();
  }

  private void select(Sample at) {
    // A step begins where the last one ended, unless something was evaluated in between.
    if (selectedAt != problem.evaluations() && face.select(at.x, at.slope)) {
      history.restrict(face::restrict);
    }
    selectedAt = problem.evaluations();
  }
}
