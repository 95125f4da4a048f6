package dev.osga.internal.run;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Aggregate;
import dev.osga.internal.improver.Host;
import dev.osga.internal.method.Loop;
import dev.osga.internal.method.Relaxation;
import dev.osga.internal.problem.Diagnosis;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.problem.Reasons;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes what improvers find on to the diagnosis, the stopping rule and the loop. */
final class RunHost implements Host {
  /**
   * The loop projects from about {@code |h| / eta} away. So on a domain with a true projection, the
   * cuts of improvers take eta no lower than this share of its first value, over the square of the
   * iterations: the best rate that the loop could keep up by itself.
   */
  private static final double LEAST_ETA_SHARE = 1e-2;

  /** Even the last cut is lowered by this share of its fall over the distance to the centre. */
  private static final double LEAST_SLACK = 1e-4;

  private final Problem problem;
  private final Geometry geometry;
  private final Loop loop;
  private final StoppingRule rule;
  private final Diagnosis diagnosis;
  private final @Nullable Lesson lesson;
  private final double firstEta;
  private @Nullable Sample blend;

  RunHost(
      Problem problem, Loop loop, StoppingRule rule, Diagnosis diagnosis, @Nullable Lesson lesson) {
    this.lesson = lesson;
    this.problem = problem;
    this.loop = loop;
    this.rule = rule;
    this.diagnosis = diagnosis;
    geometry = problem.geometry();
    firstEta = loop.eta();
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public Scaling scaling() {
    return rule.scaling();
  }

  @Override
  public boolean awaitsProof() {
    return rule.awaitsProof();
  }

  @Override
  public Diagnosis diagnosis() {
    return diagnosis;
  }

  @Override
  public void reportRay(double[] farOut, Status status) {
    if (problem.oracle().isFeasible(farOut)) {
      throw problem
          .budget()
          .halt(status, status == Status.UNBOUNDED ? Reasons.UNBOUNDED : Reasons.NO_MINIMUM);
    }
  }

  @Override
  public void weigh(Result relaxation, double rounding, long callsBefore) {
    rule.consider((RunResult) relaxation, rounding, callsBefore);
  }

  @Override
  public double weigh(Sample sample) {
    return rule.consider(sample);
  }

  @Override
  public Sample weigh(Aggregate aggregate) {
    List<Sample> cuts = aggregate.cuts();
    double[] weights = aggregate.weights();
    double[] point = aggregate.point();
    if (blend == null) {
      blend = new Sample(point.length);
    }
    blend.clearAbout(point, geometry.kinks(point));
    for (int k = 0; k < cuts.size(); k++) {
      blend.addCut(weights[k], cuts.get(k), geometry);
    }
    for (int k = 0; k < aggregate.multipliers().length; k++) {
      blend.addHalfSpace(aggregate.multipliers()[k], aggregate.halfSpaces().get(k));
    }
    if (cuts.size() == 1 && !cuts.get(0).isBlend()) {
      rule.observePoint(cuts.get(0));
    }
    boolean curved = problem.settings().mu() > 0;
    if (curved ? cuts.stream().noneMatch(Sample::isBlend) : needsKinkSlope()) {
      Relaxation relaxation = relax(aggregate);
      rule.consider(relaxation);
      if (curved) {
        loop.offer(relaxation);
      }
    }
    rule.consider(blend, aggregate.height(), aggregate.slope());
    return blend;
  }

  /** Returns whether the proof can only guess which slope of the penalty flattens a blend. */
  private boolean needsKinkSlope() {
    return !geometry.isSeparable() && geometry.hasPenalty();
  }

  /** Blends the cuts as relaxations, each with the curvature that mu claims about its own point. */
  private Relaxation relax(Aggregate aggregate) {
    Relaxation sum = loop.newRelaxation();
    Relaxation next = loop.spare();
    double[] kinkSlope = aggregate.kinkSlope();
    double total = 0;
    for (int k = 0; k < aggregate.cuts().size(); k++) {
      Sample cut = aggregate.cuts().get(k);
      if (problem.settings().mu() > 0 && geometry.groupWeight > 0) {
        // The group term may hold some of that curvature, which only its own tangent would keep.
        next.setToCut(cut, geometry);
      } else {
        Vectors.step(cut.slope, 1, kinkSlope, next.h);
        next.setToCut(cut.x, cut.cut + Vectors.dot(kinkSlope, cut.x), next.h, cut.calls);
        next.magnitude += cut.magnitude + cut.kinks;
      }
      total += aggregate.weights()[k];
      if (k > 0) {
        next.blendWith(sum, aggregate.weights()[k] / total);
      }
      sum.copyFrom(next);
    }
    for (int k = 0; k < aggregate.multipliers().length; k++) {
      sum.addHalfSpace(aggregate.multipliers()[k], aggregate.halfSpaces().get(k));
    }
    return sum;
  }

  @Override
  public void checkpoint() {
    rule.checkpoint();
  }

  @Override
  public double acceptedError() {
    return rule.acceptedError();
  }

  @Override
  public void rest() {
    rule.considerRest();
  }

  @Override
  public boolean isConverged() {
    return rule.isConverged();
  }

  @Override
  public @Nullable Object recall() {
    return lesson == null ? null : lesson.forDimension(problem.dimension());
  }

  @Override
  public Relaxation newRelaxation() {
    return loop.newRelaxation();
  }

  @Override
  public void offer(Relaxation relaxation) {
    rule.consider(relaxation);
    loop.offer(relaxation);
  }

  /**
   * Lets the loop adopt an improver's cut.
   *
   * @param isLast whether the loop will take no further step
   */
  void giveToLoop(Sample cut, boolean isLast) {
    boolean curved = problem.settings().mu() > 0;
    // A smoothed cut or a blend lacks the curvature that mu claims.
    if (curved && (cut.isBlend() || problem.surrogate().isSmoothed())) {
      return;
    }
    Relaxation relaxation = loop.spare();
    if (curved || geometry.isBox()) {
      relaxation.setToCut(cut, geometry);
    } else {
      relaxation.setToFlattenedCut(cut, rule.residualOf(cut));
      double rounds = problem.budget().iterations() + 1.0;
      double leastEta = isLast ? 0 : LEAST_ETA_SHARE * firstEta / (rounds * rounds);
      double q = loop.prox().value(problem.best().x);
      relaxation.gamma -= leastEta * q + LEAST_SLACK * Vectors.norm(relaxation.h) * Math.sqrt(q);
    }
    loop.offer(relaxation);
  }
}
