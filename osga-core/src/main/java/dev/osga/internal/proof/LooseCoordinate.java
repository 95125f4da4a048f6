package dev.osga.internal.proof;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Residual;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.problem.Problem;

/**
 * Proves bounds despite one coordinate that nothing limits, such as an intercept. Two cuts that
 * slope in opposite ways along it blend into one that is level there.
 */
public final class LooseCoordinate {
  private static final int PROBES = 5;

  private final Problem problem;
  private final Certificate certificate;
  private final Scaling scaling;
  private final int index;
  private final Sample rising;
  private final Sample falling;
  private final Sample level;
  private final Residual residual;
  private long nextProbe;

  public LooseCoordinate(Problem problem, Certificate certificate, Scaling scaling) {
    this.problem = problem;
    this.certificate = certificate;
    this.scaling = scaling;
    index = certificate.looseCoordinate();
    rising = new Sample(problem.dimension());
    falling = new Sample(problem.dimension());
    level = new Sample(problem.dimension());
    residual = new Residual(problem.geometry(), scaling);
  }

  /** Levels a sample's cut, whose bound would be {@code potential} if it were level already. */
  public void offer(Sample sample, double potential) {
    if (sample.slope[index] == 0) {
      return;
    }
    keep(sample);
    blend(sample);
    if (!certificate.meetsTolerance()
        && problem.best().value - potential <= problem.allowedGap()
        && problem.evaluations() >= nextProbe) {
      probeOtherSide(sample);
      nextProbe = problem.evaluations() + 3 + problem.evaluations() / 20;
    }
  }

  private void keep(Sample sample) {
    (sample.slope[index] > 0 ? rising : falling).copyFrom(sample);
  }

  private void blend(Sample sample) {
    Sample other = sample.slope[index] > 0 ? falling : rising;
    if (other.slope[index] != 0) {
      double share = sample.slope[index] / (sample.slope[index] - other.slope[index]);
      level.clearAbout(sample);
      level.addCut(1 - share, sample, problem.geometry());
      level.addCut(share, other, problem.geometry());
      level.slope[index] = 0;
      residual.compute(level);
      certificate.offer(level, residual, certificate.allowance(level));
    }
  }

  /**
   * Looks for a cut close by that slopes the other way, since a close one costs the bound least.
   */
  private void probeOtherSide(Sample sample) {
    double slope = sample.slope[index];
    double compliance = scaling.inverse(index);
    double distance =
        scaling.isIdentity()
            ? 1e-7 * Math.max(Vectors.norm(sample.x), Vectors.norm(problem.best().start))
            : Math.sqrt(problem.allowedGap() * compliance);
    Sample probe = level;
    for (int attempt = 0; attempt < PROBES && distance > 0; attempt++, distance *= 30) {
      Vectors.copy(sample.x, probe.x);
      probe.x[index] =
          problem.geometry().clip(index, sample.x[index] - Math.copySign(distance, slope));
      problem.oracle().sample(probe);
      if (probe.value == Double.POSITIVE_INFINITY) {
        return;
      }
      if (Math.signum(probe.slope[index]) == -Math.signum(slope)) {
        keep(probe);
        blend(sample);
        return;
      }
    }
  }
}
