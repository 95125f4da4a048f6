package dev.osga.constraints.internal.run;

import dev.osga.constraints.internal.problem.Position;

/** The objective and the constraints at a point. The value is infinite if any of them is. */
@SuppressWarnings("ArrayRecordComponent")
public record Sample(Position position, double value, double[] gradient) {
  public double[] x() {
    return position.x();
  }

  public boolean isFinite() {
    return Double.isFinite(value);
  }
}
