package dev.osga.constraints.internal.sqp;

import dev.osga.Proof;
import dev.osga.constraints.internal.linalg.Vectors;
import dev.osga.constraints.internal.problem.Outline;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.Hessian;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.constraints.internal.run.Halt;
import dev.osga.constraints.internal.run.Run;
import dev.osga.constraints.internal.run.Sample;
import dev.osga.spi.VectorMath;

/**
 * Sequential quadratic programming (Nocedal and Wright, Numerical Optimization, chapter 18).
 *
 * <p>Each step minimises a quasi-Newton model of the Lagrangian over the outline of the feasible
 * set. The rows are met exactly and cost no call of the objective, however badly they are scaled. A
 * damping term bounds the steps along which no curvature has shown, and fades as they succeed.
 */
public final class Sqp {
  /** A program is solved to this share of what it gains; more would not improve the step. */
  private static final double STEP_ACCURACY = 0.1;

  /** The last programs are solved to this share of the allowed gap. */
  private static final double FINAL_ACCURACY = 1e-3;

  private static final double DAMPING_DECAY = 0.1;

  /**
   * Damping fades only while it causes this share of the estimated gap. Without any, interior
   * points drift off along the rays of an unbounded set of minimisers.
   */
  private static final double DAMPED_SHARE = 0.01;

  /** The steps spent on a proof that is within reach, once the estimate has passed. */
  private static final int PROOF_STEPS = 40;

  /** A feasible point that has grown by this factor, and still gains, is running away. */
  private static final double RUNAWAY = 1e30;

  private final Run run;
  private final Outline outline;
  private final QpSolver solver;
  private final GapEstimate estimate;
  private final LineSearch lineSearch;
  private final LimitedBfgs curvature;
  private final Headway headway = new Headway();

  private Sample center;
  private double damping;

  private int proofSteps;

  /** Prepares to start from a sample that meets the linear constraints. */
  public Sqp(Run run, Outline outline, Sample start) {
    this.run = run;
    this.outline = outline;
    center = start;
    solver = new QpSolver(run.budget()::checkClock);
    estimate = new GapEstimate(run, outline.at(start.position()), start);
    lineSearch = new LineSearch(run);
    curvature = new LimitedBfgs(start.x().length);
  }

  /** Returns the last iterate. */
  public Sample center() {
    return center;
  }

  /** Returns whether a long smooth descent got stuck, as when its model has gone stale. */
  public boolean deservesRestart() {
    return !run.isConverged() && headway.wasLongAndSmooth();
  }

  /** Steps until the run has an answer, or this method proves unfit for the problem. */
  public void minimize() {
    Polyhedron first = outline.at(center.position());
    estimate.observe(first, run.start());
    double firstSize = first.sizeOf(estimate.reach(first, center.x()));
    double steepness = first.steepnessOf(center.gradient());
    damping = (steepness > 0 ? steepness : 1) / firstSize;
    while (!headway.hasCeased() && step()) {
      if (first.sizeOf(center.x()) > RUNAWAY * Math.max(1, firstSize)
          && headway.isGaining()
          && run.set().holds(center.position())) {
        throw Halt.unbounded();
      }
      run.report();
    }
  }

  /** Judges the centre and moves it; returns whether to go on. */
  private boolean step() {
    run.budget().chargeIteration();
    Polyhedron polyhedron = outline.at(center.position());
    estimate.observe(polyhedron, center);
    double[] reach = estimate.reach(polyhedron, center.x());
    double allowed = estimate.allowed(center, reach);
    Hessian hessian = damped(polyhedron);
    Solution solution =
        solver.solve(
            new QuadraticProgram(polyhedron, center.x(), center.gradient(), hessian),
            run.set().accuracy(STEP_ACCURACY, FINAL_ACCURACY * allowed));
    if (solution == null) {
      return false;
    }
    double[][] multipliers = outline.multipliers(solution.multipliers());
    LagrangianCut cut =
        new LagrangianCut(polyhedron, center.x(), center.gradient(), solution.multipliers());
    double provedFall = cut.provedFall() + LagrangianCut.ROUNDING * Math.abs(center.value());
    run.raiseBound(center.value() - provedFall);
    double fall = estimate.fall(cut, reach);
    headway.record(center.value(), fall, allowed);
    boolean passes =
        run.set().holds(center.position())
            && fall <= allowed
            && (run.proves(center.value()) || estimate.unsettledFall(cut) <= allowed)
            && run.accepts(center.value());
    if (passes || !run.isConverged()) {
      run.setMultipliers(multipliers);
    }
    if (passes) {
      run.converge(center.position(), center.value(), allowed);
    }
    if (run.isConverged() && !awaitsProof(provedFall)) {
      polish(allowed, Math.max(0, allowed - fall));
      return false;
    }
    boolean overdamped =
        fall <= allowed || dampingFall(polyhedron, solution.x(), reach) > DAMPED_SHARE * fall;
    return run.set().holdsLinearParts(solution.x())
        && move(solution.x(), multipliers, hessian, reach, overdamped);
  }

  private Hessian damped(Polyhedron polyhedron) {
    double[] diagonal = polyhedron.metric(damping);
    Vectors.add(1, curvature.matrix().diagonal(), diagonal);
    return new Hessian(diagonal, curvature.matrix().terms());
  }

  /** Returns the part of the cut's fall that the damping holds back. */
  private double dampingFall(Polyhedron polyhedron, double[] to, double[] reach) {
    double fall = 0;
    for (int j = 0; j < to.length; j++) {
      double unit = polyhedron.units[j];
      fall += damping * Math.abs(to[j] - center.x()[j]) / unit * reach[j] / unit;
    }
    return fall;
  }

  private boolean move(
      double[] to, double[][] multipliers, Hessian hessian, double[] reach, boolean overdamped) {
    double[] direction = Vectors.difference(to, center.x());
    double descent = VectorMath.dot(direction, hessian.times(direction));
    LineSearch.Step step = lineSearch.search(center, to, multipliers, descent, reach);
    if (step == null) {
      return false;
    }
    curvature.update(Vectors.difference(step.end().x(), center.x()), step.change());
    damping *= step.length() == 1 && overdamped ? DAMPING_DECAY : 1 / step.length();
    if (step.rough()) {
      headway.recordRoughStep();
    }
    center = step.end();
    return true;
  }

  private boolean awaitsProof(double provedFall) {
    return run.options().proof() != Proof.OPTIONAL
        && !run.proves(run.value())
        && run.hasExactSubgradients()
        && Double.isFinite(provedFall)
        && proofSteps++ < PROOF_STEPS;
  }

  /** Interior points only approach their bounds, but a user wants a weight of exactly 0. */
  private void polish(double allowed, double spare) {
    double[] x = solver.polished();
    if (x == null) {
      return;
    }
    Position position = run.set().at(run.set().project(x));
    if (run.set().holds(position) && position.worthOfViolation(run.multipliers()) <= spare) {
      double value = run.evaluate(position).value();
      if (value <= run.value() + spare && (run.proves(value) || !run.proves(run.value()))) {
        run.converge(position, value, allowed);
      }
    }
  }
}
