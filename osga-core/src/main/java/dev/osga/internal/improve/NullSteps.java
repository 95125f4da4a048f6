package dev.osga.internal.improve;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.run.Judge;

/**
 * Completes a bundle at a kink where line searches have come to rest. A step from the best point
 * against the blend's slope either descends, or meets a cut that makes the blend flatter.
 */
final class NullSteps {
  private static final int MAX_FRUITLESS = 36;

  private final Problem problem;
  private final Judge judge;
  private final Bundle bundle;
  private final int n;
  private int steps;
  private int fruitless;
  private double centerValue;

  /** The length of a step, as a multiple of that which changes f by the blend's whole error. */
  private double boldness = 1;

  NullSteps(Problem problem, Judge judge, Bundle bundle) {
    this.problem = problem;
    this.judge = judge;
    this.bundle = bundle;
    n = problem.dimension();
  }

  /** Spends an evaluation in {@code trial}, and returns whether more are worth while. */
  boolean advance(Sample trial) {
    if (steps++ == 0) {
      Vectors.copy(problem.best().x, trial.x);
      problem.oracle().sample(trial);
      return trial.value < Double.POSITIVE_INFINITY && centerOn(trial);
    }
    double error = error();
    if (!aim(trial.x, boldness * error)) {
      return false;
    }
    problem.oracle().sample(trial);
    double drop = trial.value < Double.POSITIVE_INFINITY ? bundle.extend(trial) : 1 + 11 * error;
    if (!bundle.blend.isBlend()) {
      return false;
    }
    judge.consider(bundle.blend);
    boolean flatter = error() < (1 - 0.01 / n) * error;
    if (!flatter && trial.value < centerValue) {
      // The centre was in the way. Moving it costs as much time as many steps.
      steps += n / 4;
      boldness *= 4;
      return centerOn(trial) && steps < 4 * n + 40;
    }
    boldness *= drop > 4 * error ? 0.25 : flatter ? 1 : 8;
    fruitless = flatter ? 0 : fruitless + 1;
    if (fruitless < MAX_FRUITLESS && steps < 4 * n + 40) {
      return true;
    }
    judge.consider(bundle.blend);
    judge.considerAtRest(bundle.blend, trial, false);
    return false;
  }

  private boolean centerOn(Sample sample) {
    centerValue = sample.value;
    return bundle.blendAbout(sample, true) != sample;
  }

  /** Returns how far the blend falls below the best value within the reach, in column units. */
  private double error() {
    return Vectors.norm(bundle.remainder, 0, n + 1);
  }

  /** Writes the point that lies the given share of the reach downhill of the centre. */
  private boolean aim(double[] x, double share) {
    double length = Math.max(1e-14, Math.min(1, share)) * bundle.reach;
    double slope = Vectors.norm(bundle.remainder, 0, n);
    for (int i = 0; i < n; i++) {
      double along = bundle.remainder[i] / slope * Math.sqrt(judge.scaling().inverse(i));
      x[i] = bundle.blend.x[i] - length * along;
    }
    if (!Vectors.isFinite(x)) {
      return false;
    }
    problem.geometry().project(x);
    return true;
  }
}
