package dev.osga.solver;

import static dev.osga.solver.Numbers.absDot;
import static dev.osga.solver.Numbers.magnitude;
import static dev.osga.solver.Numbers.oneOf;
import static dev.osga.solver.Numbers.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Osga;
import dev.osga.Progress;
import dev.osga.ProgressListener;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.Variant;
import dev.osga.spi.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What holds at every moment of every run, whoever chooses the points. */
class InvariantsTest {
  @Property(tries = 1000, seed = "1", shrinking = ShrinkingMode.OFF)
  void holdOnSmallProblems(@ForAll long seed, @ForAll Mode mode, @ForAll Variant variant) {
    Recipe recipe = new Recipe(seed);
    recipe.term =
        recipe.random.nextBoolean() ? recipe.term : oneOf(recipe.random, Recipe.Term.values());
    check(recipe, mode, variant, mode == Mode.PLAIN ? 200 : 800);
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void holdOnBadlyScaledProblems(@ForAll long seed, @ForAll Mode mode, @ForAll Variant variant) {
    check(new Recipe(seed).badlyScaled(), mode, variant, mode == Mode.PLAIN ? 200 : 800);
  }

  /** Only here do the improvers for many kinks come into play. */
  @Property(tries = 4, seed = "3", shrinking = ShrinkingMode.OFF)
  void holdOnLargeNonsmoothProblems(@ForAll long seed) {
    Recipe recipe = new Recipe(seed);
    recipe.shape = oneOf(recipe.random, Shape.ABSOLUTE, Shape.MAXIMUM);
    recipe.dimension = 520;
    recipe.aspect = 0.05;
    check(recipe, Mode.BUILT_IN, Variant.CORRECTED, 1000);
  }

  private static void check(Recipe recipe, Mode mode, Variant variant, int evaluations) {
    SplittableRandom random = recipe.random;
    boolean curved = recipe.terrain.isEuclidean() && random.nextInt(3) == 0;
    recipe.ridge = curved ? magnitude(-3, 0, random) : 0;
    Planted problem = recipe.plant();
    Watch watch = new Watch(problem, random);
    Osga.Builder builder =
        mode.configure(problem.builder(), random.nextLong())
            .variant(variant)
            .tuning(Parameters.tuning(random))
            .mu(problem.mu())
            .tolerance(oneOf(random, 0.0, 1e-6))
            .maxEvaluations(evaluations)
            .listener(watch);
    if (random.nextBoolean()) {
      builder.q0(Parameters.q0(random) * recipe.pointUnit * recipe.pointUnit);
    }

    Result result =
        builder.build().minimize(problem.objective(watch::requireInside), problem.start());

    assertThat(result.status()).as("%s", problem).isNotIn(Status.NOT_CONVEX, Status.UNBOUNDED);
    assertThat(result.evaluations()).isBetween(watch.calls, (long) evaluations);
    assertThat(result.value()).isLessThanOrEqualTo(watch.last.value());
    assertThat(result.eta()).isLessThanOrEqualTo(watch.last.eta());
    watch.requireInside(result.point());
  }

  private static final class Watch implements ProgressListener {
    private static final int LOOP_EVALUATIONS = 2;

    /** A point of the domain, the value there, and the size of the terms in that value. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Probe(double[] point, double value, double size) {}

    private final Planted problem;
    private final List<Probe> probes = new ArrayList<>();
    private State last;
    private long evaluationsAtIteration = 1;
    private double lowerBound = Double.NEGATIVE_INFINITY;
    private long calls;

    Watch(Planted problem, SplittableRandom random) {
      this.problem = problem;
      double[] best = problem.minimizer();
      double[] start = problem.start();
      probes.add(probe(best));
      for (double share : new double[] {1e-4, 0.1, 3}) {
        double[] z =
            vector(
                best.length, i -> best[i] + share * random.nextGaussian() * (start[i] - best[i]));
        probes.add(probe(problem.project(z)));
      }
    }

    private Probe probe(double[] z) {
      double[] g = new double[z.length];
      double loss = problem.loss().evaluate(z, g);
      return new Probe(z, problem.valueAt(z), Math.abs(loss) + absDot(g, z));
    }

    void requireInside(double[] x) {
      calls++;
      require(problem.site().contains().test(x), "f is called inside the domain");
    }

    @Override
    public boolean onProgress(Progress progress) {
      State state = State.of(progress);
      if (last != null) {
        require(state.eta() <= last.eta(), "eta never rises");
        require(state.value() <= last.value(), "the best value never rises");
        checkEvaluations(state, state.iterations() > last.iterations());
      }
      last = state;
      require(state.eta() >= 0 && state.alpha() > 0 && state.alpha() < 1, "eta and alpha are sane");
      require(
          progress.lowerBound() >= lowerBound - rounding(probes.get(0)), "the bound never falls");
      lowerBound = progress.lowerBound();
      require(lowerBound <= problem.minimum() + rounding(probes.get(0)), "the bound is true");

      Probe best = probe(progress.point());
      require(Math.abs(best.value - state.value()) <= rounding(best), "the value is the point's");
      require(state.value() >= problem.minimum() - rounding(best), "nothing is below the minimum");
      checkAt(best, progress);
      probes.forEach(probe -> checkAt(probe, progress));
      return true;
    }

    private void checkEvaluations(State state, boolean finished) {
      require(
          state.evaluations() - evaluationsAtIteration
              <= Search.EVALUATIONS_PER_ITERATION + (finished ? LOOP_EVALUATIONS : 0),
          "improvers keep to their cap");
      evaluationsAtIteration = finished ? state.evaluations() : evaluationsAtIteration;
    }

    private void checkAt(Probe probe, Progress progress) {
      double below = progress.relaxation(probe.point);
      double allowed = progress.eta() * progress.prox().value(probe.point);
      double slack = rounding(probe) + 1e-12 * allowed;
      require(below <= probe.value + slack, "the relaxation lies below f");
      require(progress.value() - probe.value <= allowed + slack, "f(xb) - f(z) <= eta Q(z)");
    }

    private double rounding(Probe probe) {
      return 1e-13 * (probe.size + probes.get(0).size);
    }

    private void require(boolean holds, String property) {
      if (!holds) {
        throw new AssertionError("Broken: " + property + "; at " + last + " of " + problem);
      }
    }
  }
}
