package dev.osga.benchmarks.suite;

import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Smooth;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.solver.Breeze;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The time and memory that a solver takes beside its objective, on a separable quadratic. */
final class OwnCost {
  private static final int MILLION = 1_000_000;
  private static final Confines BOX = new Confines.Bounds(-1, 1);

  /** Enough to fill every solver's memory of steps, and too few to solve the problem. */
  private static final int EVALUATIONS = 60;

  private static final double CONDITION = 1e4;

  private record Cost(double nanos, double vectors) {}

  private OwnCost() {}

  static List<Case> cases() {
    return List.of(
        new Case("overhead-free", Section.OVERHEAD, "no constraint, n = 1,000,000", OwnCost::free),
        new Case("overhead-box", Section.OVERHEAD, "a box, n = 1,000,000", OwnCost::box),
        new Case("growth", Section.GROWTH, "no constraint, n = 1e5 to 1e7", OwnCost::growth));
  }

  private static Findings free() {
    Problem problem = Smooth.diagonal(MILLION, CONDITION, Confines.NONE);
    List<Spread> costs =
        inTurns(
            problem,
            EVALUATIONS,
            3,
            List.of(ours(problem), breeze(problem, 7), breeze(problem, 20)));
    double ratio = costs.get(1).median() / costs.get(0).median();
    return Findings.of(
        List.of(
            row("overhead-free", "OSGA", EVALUATIONS, costs.get(0)),
            row("overhead-free", "Breeze L-BFGS, m 7 (its default)", EVALUATIONS, costs.get(1)),
            row("overhead-free", "Breeze L-BFGS, m 20", EVALUATIONS, costs.get(2))),
        Findings.Headline.ofRatio("Breeze L-BFGS's own cost over OSGA's", ratio));
  }

  private static Findings box() {
    Problem problem = Smooth.diagonal(MILLION, CONDITION, BOX);
    int few = 12; // L-BFGS-B is too slow for more.
    Spread ours = inTurns(problem, EVALUATIONS, 3, List.of(ours(problem))).get(0);
    Problem warming = Smooth.diagonal(MILLION / 20, CONDITION, BOX);
    measure(warming, breeze(warming, 5), few, false);
    Spread breeze = inTurns(problem, few, 1, List.of(breeze(problem, 5))).get(0);
    return Findings.of(
        List.of(
            row("overhead-box", "OSGA", EVALUATIONS, ours),
            row("overhead-box", "Breeze L-BFGS-B, m 5 (its default)", few, breeze)),
        Findings.Headline.ofRatio(
            "Breeze L-BFGS-B's own cost over OSGA's", breeze.median() / ours.median()));
  }

  private static Findings growth() {
    List<List<String>> rows = new ArrayList<>();
    List<Cost> costs = new ArrayList<>();
    // What start-up leaves on the heap would show as several vectors at the smallest size.
    Problem first = Smooth.diagonal(MILLION / 10, CONDITION, Confines.NONE);
    measure(first, ours(first), EVALUATIONS, true);
    for (int n = MILLION / 10; n <= 10 * MILLION; n *= 10) {
      Problem problem = Smooth.diagonal(n, CONDITION, Confines.NONE);
      // The first run at each size grows the heap.
      double vectors = measure(problem, ours(problem), EVALUATIONS, true).vectors();
      Spread nanos =
          inTurns(problem, EVALUATIONS, n > MILLION ? 1 : 5, List.of(ours(problem))).get(0);
      costs.add(new Cost(nanos.median(), vectors));
      rows.add(
          List.of(
              Figures.count(n),
              Figures.count(EVALUATIONS),
              Figures.number(nanos),
              Figures.number(vectors)));
    }
    // The smallest size fits in the caches, so its time is no yardstick for the others.
    double time = costs.get(2).nanos() / costs.get(1).nanos();
    return Findings.of(
        rows,
        Findings.Headline.ofText("time per variable, 1e7 over 1e6", Figures.number(time)),
        Findings.Headline.ofText("n-vectors held at 1e7", Figures.number(costs.get(2).vectors())));
  }

  private static Consumer<Objective> ours(Problem problem) {
    Osga osga = Osga.builder().domain(problem.constraint().domain()).build();
    return f -> osga.minimize(f, problem.start());
  }

  private static Consumer<Objective> breeze(Problem problem, int memory) {
    return f -> Breeze.minimize(problem, f, memory, 0);
  }

  /** A single run is for sizes that are slow, and whose code the caller has warmed. */
  private static List<Spread> inTurns(
      Problem problem, int evaluations, int runs, List<Consumer<Objective>> solvers) {
    if (runs > 1) {
      solvers.forEach(solver -> measure(problem, solver, evaluations / 2, false));
    }
    double[][] nanos = new double[solvers.size()][runs];
    for (int run = 0; run < runs; run++) {
      for (int s = 0; s < solvers.size(); s++) {
        nanos[s][run] = measure(problem, solvers.get(s), evaluations, false).nanos();
      }
    }
    return Arrays.stream(nanos).map(Spread::of).toList();
  }

  private static Cost measure(
      Problem problem, Consumer<Objective> solver, int evaluations, boolean weigh) {
    long heapBefore = weigh ? liveHeap() : 0;
    Meter meter = new Meter(problem.callback(), evaluations, weigh);
    try {
      solver.accept(meter);
    } catch (RuntimeException e) {
      if (meter.count < evaluations) {
        throw e;
      }
    }
    if (meter.count < evaluations) {
      throw new IllegalStateException("a solver stopped after " + meter.count + " evaluations");
    }
    double n = problem.dimension();
    return new Cost(
        meter.outside / (n * meter.count), (meter.heap - heapBefore) / (Double.BYTES * n));
  }

  private static long liveHeap() {
    System.gc();
    // The usage now would include whole allocation buffers, handed out since the collection.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private static List<String> row(String name, String solver, int evaluations, Spread nanos) {
    return List.of(name, solver, Figures.count(evaluations), Figures.number(nanos));
  }

  /** Sums the time between evaluations, and ends the run by throwing. */
  private static final class Meter implements Objective {
    private final Objective f;
    private final int limit;
    private final boolean weigh;
    private long left = System.nanoTime();
    private long outside;
    private long heap;
    private int count;

    Meter(Objective f, int limit, boolean weigh) {
      this.f = f;
      this.limit = limit;
      this.weigh = weigh;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
      outside += System.nanoTime() - left;
      if (++count >= limit) {
        heap = weigh ? liveHeap() : 0;
        throw new IllegalStateException("the run is cut off");
      }
      double value = f.evaluate(x, gradient);
      left = System.nanoTime();
      return value;
    }
  }
}
