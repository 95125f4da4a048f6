package dev.osga.constraints.internal.sqp;

import dev.osga.constraints.internal.problem.Course;
import dev.osga.constraints.internal.problem.Membership;
import dev.osga.constraints.internal.problem.Position;
import dev.osga.constraints.internal.qp.LagrangianCut;
import dev.osga.constraints.internal.qp.Polyhedron;
import dev.osga.constraints.internal.qp.QpSolver;
import dev.osga.constraints.internal.qp.QuadraticProgram;
import dev.osga.constraints.internal.qp.Solution;
import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.ProximalMap;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Aggregate;
import dev.osga.internal.improver.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The alternating direction method of multipliers (Boyd and others, Foundations and Trends in
 * Machine Learning 3, 2011), for sets that no polyhedron fits. It takes one projection on each set
 * for a step, and one call of the objective.
 *
 * <p>With a copy z of x for each set and its scaled multiplier u, a step minimises a quasi-Newton
 * model of the Lagrangian plus {@code rho |x - z + u|^2 / 2} over the rows and the cuts of the
 * functions, projects x + u to get z, and adds x - z to u. The domain's copy also takes the
 * penalty's kinks, and is where the objective is called.
 */
public final class Splitting implements Stepper {
  /** Over-relaxation, at the usual value. */
  private static final double RELAXATION = 1.6;

  /** After so many steps rho is balanced, if the two residuals are this factor apart. */
  private static final int STEPS_BETWEEN_BALANCING = 10;

  private static final double IMBALANCE = 4;
  private static final double MOST_CHANGE = 10;

  /** A program is solved to this share of what it gains. */
  private static final double STEP_ACCURACY = 1e-2;

  /** Weighing a cut costs a projection, so those that cannot end the run are weighed seldom. */
  private static final int STEPS_BETWEEN_WEIGHINGS = 50;

  private static final int STEPS_BETWEEN_CLOSE_WEIGHINGS = 3;

  /** The residuals fall in waves, so this many steps may pass without a gain. */
  private static final int PATIENCE = 300;

  /** A set's copy of the point, and its scaled multiplier. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Copy(Consumer<double[]> projection, int condition, double[] z, double[] u) {}

  private final Course course;
  private final QpSolver solver;
  private final BfgsModel curvature;
  private final StallDetector stall;
  private final ProximalMap proximalMap;
  private final Anderson anderson = new Anderson();
  private final List<Copy> copies = new ArrayList<>();

  private Sample center;
  private double rho;
  private boolean ready = true;

  // Logarithms of the relative residuals, summed since rho was last balanced.
  private double imbalance;

  public Splitting(Course course, Sample start) {
    this.course = course;
    center = start;
    int n = start.x.length;
    solver = new QpSolver(course.problem.oracle()::checkClock);
    curvature = new BfgsModel(n);
    stall = new StallDetector(course.problem);
    proximalMap = new ProximalMap(course.problem.geometry());
    copies.add(new Copy(this::enterDomain, -1, start.x.clone(), new double[n]));
    double size = Vectors.norm(start.x);
    for (int b = 0; b < course.set.conditions().size(); b++) {
      if (course.set.conditions().get(b) instanceof Membership set) {
        copies.add(new Copy(set::project, b, start.x.clone(), new double[n]));
        size = Math.max(size, Vectors.norm(Position.of(start).excess(b)));
      }
    }
    // The start may be the minimum without the sets, whose slope is all rounding.
    double ratio = course.problem.oracle().steepest() / size;
    rho = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  private void enterDomain(double[] x) {
    if (course.problem.geometry().hasKinks()) {
      double[] steps = Vectors.filled(x.length, 1 / rho);
      proximalMap.equalize(steps);
      proximalMap.apply(x.clone(), steps, x);
      course.problem.geometry().confirmInside(x);
    } else {
      course.problem.geometry().project(x);
    }
  }

  @Override
  public boolean isReady() {
    return ready && !course.host.diagnosis().isKinked() && !stall.hasIdled(PATIENCE);
  }

  @Override
  public void step() {
    Polyhedron rows = course.outer.withoutSetsAt(Position.of(center));
    Solution solution = solver.solve(program(rows), course.set.accuracy(STEP_ACCURACY, 0));
    Sample last = center;
    if (solution == null || !advance(solution.x())) {
      ready = false;
      return;
    }
    course.setMultipliers(multipliers(solution.multipliers()));
    course.problem.convexity().requireBoth(last, center);
    LagrangianChord chord = new LagrangianChord(last, center, course.set.multipliers());
    if (Vectors.maxNorm(chord.step) > 0) {
      curvature.update(chord.step, chord.change);
      chord.reportTo(course);
    }
    judge(rows, solution);
  }

  private QuadraticProgram program(Polyhedron rows) {
    double[] gradient = center.slope.clone();
    for (Copy copy : copies) {
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] += rho * (center.x[j] - copy.z[j] + copy.u[j]);
      }
    }
    double[] pull = Vectors.filled(gradient.length, rho * copies.size());
    return new QuadraticProgram(rows, center.x, gradient, curvature.matrix().plus(pull));
  }

  /** Moves each copy towards x, and returns whether the objective is finite at the domain's. */
  private boolean advance(double[] x) {
    int n = x.length;
    double[] sums = new double[n * copies.size()];
    double[] residual = new double[sums.length];
    for (int k = 0; k < copies.size(); k++) {
      Copy copy = copies.get(k);
      for (int j = 0; j < n; j++) {
        sums[k * n + j] = copy.z[j] + copy.u[j];
        residual[k * n + j] = RELAXATION * (x[j] - copy.z[j]);
      }
    }
    sums = anderson.next(sums, residual);
    if (!Vectors.isFinite(sums)) {
      return false;
    }
    for (int k = 0; k < copies.size(); k++) {
      Copy copy = copies.get(k);
      System.arraycopy(sums, k * n, copy.u, 0, n);
      Vectors.copy(copy.u, copy.z);
      copy.projection.accept(copy.z);
      Vectors.add(-1, copy.z, copy.u);
    }
    center = course.evaluate(copies.get(0).z);
    return center.value < Double.POSITIVE_INFINITY;
  }

  private double[][] multipliers(double[] ofRows) {
    double[][] multipliers = course.set.zeroMultipliers();
    int row = 0;
    for (int b = 0; b < multipliers.length; b++) {
      if (!(course.set.conditions().get(b) instanceof Membership)) {
        multipliers[b] = Arrays.copyOfRange(ofRows, row, row + multipliers[b].length);
        row += multipliers[b].length;
      }
    }
    for (Copy copy : copies.subList(1, copies.size())) {
      multipliers[copy.condition] = Vectors.times(rho, copy.u);
    }
    return multipliers;
  }

  /** Measures the residuals, weighs the Lagrangian's cut if it is due, and balances rho. */
  private void judge(Polyhedron rows, Solution solution) {
    Sample ofRows = new LagrangianCut(rows, center.x, solution.multipliers()).form;
    double[] slope = center.slope.clone();
    Vectors.add(1, ofRows.slope, slope);
    double height = center.value + ofRows.cut;
    double apart = 0;
    double force = 0;
    for (Copy copy : copies) {
      Vectors.add(rho, copy.u, slope);
      height += rho * Vectors.dotFrom(copy.u, center.x, copy.z);
      apart = Math.max(apart, Vectors.distance(solution.x(), copy.z));
      force = Math.max(force, rho * Vectors.norm(copy.u));
    }
    double size = Math.max(Vectors.norm(center.x), Vectors.norm(solution.x()));
    double primal = apart / size;
    double dual = Vectors.norm(slope) / Math.max(force, Vectors.norm(center.slope));
    stall.record(center, Math.max(primal, dual));
    boolean close =
        course.problem.best().isFeasible()
            && Math.abs(course.problem.best().value - height) <= course.host.acceptedError();
    if (stall.steps() % (close ? STEPS_BETWEEN_CLOSE_WEIGHINGS : STEPS_BETWEEN_WEIGHINGS) == 0) {
      List<Sample> halfSpaces = new ArrayList<>(List.of(ofRows));
      for (Copy copy : copies.subList(1, copies.size())) {
        halfSpaces.add(Membership.halfSpace(copy.u, copy.z, rho));
      }
      course.host.weigh(Aggregate.of(center, halfSpaces, center.x, height, slope));
    }
    // Only steps that ended beside the best value are evidence for it.
    if (close && !isReady() && !course.host.diagnosis().isKinked()) {
      course.host.rest();
    }
    balance(primal, dual);
  }

  /** The rule of OSQP (Stellato and others, 2020), on the mean of the last few steps. */
  private void balance(double primal, double dual) {
    double ratio = Math.log(Math.max(primal, Vectors.EPSILON) / Math.max(dual, Vectors.EPSILON));
    imbalance += Double.isFinite(ratio) ? ratio / STEPS_BETWEEN_BALANCING : 0;
    if (stall.steps() % STEPS_BETWEEN_BALANCING == 0) {
      if (Math.abs(imbalance) > Math.log(IMBALANCE)) {
        double factor = Vectors.clamp(Math.exp(imbalance / 2), 1 / MOST_CHANGE, MOST_CHANGE);
        rho *= factor;
        anderson.clear();
        copies.forEach(copy -> Vectors.scale(1 / factor, copy.u));
      }
      imbalance = 0;
    }
  }
}
