package dev.osga.solver;

import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.norm;
import static dev.osga.solver.Numbers.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Objective;
import dev.osga.Progress;
import dev.osga.Proof;
import dev.osga.Tuning;
import dev.osga.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * The paper's two theorems on the error factor, and its explicit bounds on the iterations.
 *
 * <p>Euclidean constants serve on every terrain here: no prox function's norm is below the
 * Euclidean one, so no dual norm or Lipschitz constant is above it.
 */
class ErrorFactorTest {
  /** The theorems are checked until rounding takes over, at this share of the first eta. */
  private static final double FLOOR = 1e-7;

  private static final double ROUNDING = 1 + 1e-6;

  @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
  void nonsmoothBoundsHold(@ForAll long seed, @ForAll Mode mode, @ForAll boolean single) {
    Recipe recipe = new Recipe(seed);
    recipe.shape = recipe.shape == Shape.EXPONENTIAL ? Shape.ABSOLUTE : recipe.shape;
    Log log = new Log(recipe, mode, single ? Variant.SINGLE_EVALUATION : Variant.CORRECTED);
    double mu = log.problem.mu();
    Tuning tuning = log.tuning;
    State first = log.first;
    double c0 = log.steps.stream().mapToDouble(Step::steepness).max().orElse(0);
    double c1 = c0 * c0 / (2 * log.q0);
    double c2 =
        Math.max(
            Math.exp(tuning.kappa()) * c1 / ((1 - tuning.lambda()) * (1 - tuning.alphaMax())),
            first.eta() * (first.eta() + mu) / first.alpha());
    double c3 = c2 / (2 * tuning.lambda());

    for (Step step : log.steps) {
      double alpha = step.before.alpha();
      double eta = step.before.eta();
      double kick = alpha * step.steepness;
      double excess = kick * kick / (2 * (1 - alpha) * (eta + mu) * log.q0);
      log.require("the theorem", step, step.after.eta(), (1 - alpha) * eta + excess);

      double now = step.after.eta() * (step.after.eta() + mu);
      log.require("the bound on eta", step, now, step.after.alpha() * c2);
      double iterations =
          1
              + Math.log(c2 * first.alpha() / now) / tuning.kappa()
              + c3 / now
              - c3 / (first.eta() * (first.eta() + mu));
      log.require("the bound on iterations", step, step.after.iterations() + 1.0, iterations);
    }
  }

  @Property(tries = 600, seed = "2", shrinking = ShrinkingMode.OFF)
  void smoothBoundsHold(@ForAll long seed, @ForAll Mode mode) {
    Recipe recipe = new Recipe(seed);
    recipe.shape = oneOf(recipe.random, Shape.QUADRATIC, Shape.LOGISTIC, Shape.HUBER);
    // With one row the known Lipschitz constant is the true one, and the theorem at its sharpest.
    recipe.aspect = recipe.random.nextBoolean() ? 0.01 : recipe.aspect;
    Log log = new Log(recipe, mode, Variant.CORRECTED);
    double mu = log.problem.mu();
    double lipschitz = log.problem.lipschitz();
    Tuning tuning = log.tuning;
    State first = log.first;
    double c4 =
        Math.max(
            (first.eta() + mu) / (first.alpha() * first.alpha()),
            Math.exp(2 * tuning.kappa()) * lipschitz / (1 - tuning.alphaMax()));
    double c5 = 4 * c4 / (tuning.lambda() * tuning.lambda());
    double c6 = Math.sqrt(c4 / mu);

    for (Step step : log.steps) {
      double alpha = step.before.alpha();
      double eta = step.after.eta();
      if ((1 - alpha) * (step.before.eta() + mu) >= alpha * alpha * lipschitz) {
        log.require("the theorem", step, eta, (1 - alpha) * step.before.eta());
      }
      log.require("the bound on eta", step, eta + mu, Math.pow(step.after.alpha(), 2) * c4);
      double iterations =
          mu == 0
              ? 1
                  + Math.log(first.alpha() * Math.sqrt(c4 / eta)) / tuning.kappa()
                  + Math.sqrt(c5 / eta)
                  - Math.sqrt(c5 / first.eta())
              : 1
                  + Math.log(c6 * first.alpha()) / tuning.kappa()
                  + c6 / tuning.lambda() * Math.log(first.eta() / eta);
      log.require("the bound on iterations", step, step.after.iterations() + 1.0, iterations);
    }
  }

  /** One iteration of the loop, with the norm of the subgradient at its point x. */
  private record Step(State before, State after, double steepness) {}

  /** Runs a problem with random parameters and keeps its iterations. */
  private static final class Log {
    final Planted problem;
    final Tuning tuning;
    final double q0;
    final List<Step> steps = new ArrayList<>();
    State first;

    private State last;
    private double steepness;

    Log(Recipe recipe, Mode mode, Variant variant) {
      SplittableRandom random = recipe.random;
      boolean curved = recipe.terrain.isEuclidean() && random.nextBoolean();
      recipe.ridge = curved ? magnitude(-3, 0, random) : 0;
      recipe.condition = magnitude(0, 3, random);
      problem = recipe.plant();
      tuning = Parameters.tuning(random);
      q0 = Parameters.q0(random);
      mode.configure(problem.builder(), random.nextLong())
          .variant(variant)
          .tuning(tuning)
          .q0(q0)
          .mu(problem.mu())
          .tolerance(0)
          .proof(Proof.REQUIRED)
          .maxIterations(mode == Mode.PLAIN ? 300 : 15)
          .listener(this::observe)
          .build()
          .minimize(new Measured(), problem.start());
    }

    private boolean observe(Progress progress) {
      State state = State.of(progress);
      first = first == null ? state : first;
      boolean aboveRounding = state.eta() > FLOOR * Math.max(first.eta(), 1 / q0);
      if (aboveRounding && last != null && state.iterations() > last.iterations()) {
        steps.add(new Step(last, state, steepness));
      }
      last = state;
      return aboveRounding;
    }

    void require(String what, Step step, double smaller, double larger) {
      assertThat(smaller)
          .as("%s at %s with %s and Q0 %s on %s", what, step, tuning, q0, problem)
          .isLessThanOrEqualTo(larger * ROUNDING);
    }

    /** The last subgradient of an iteration is the one at x, since x' needs only a value. */
    private final class Measured implements Objective {
      @Override
      public double evaluate(double[] x, double[] subgradient) {
        double value = problem.objective().evaluate(x, subgradient);
        steepness = norm(subgradient);
        return value;
      }

      @Override
      public double value(double[] x, double[] scratch) {
        return problem.objective().evaluate(x, scratch);
      }
    }
  }
}
