package dev.osga.benchmarks.suite;

import com.google.common.base.Stopwatch;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Smooth;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Machine;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Breeze;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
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

  static void free(Sheet sheet) {
    Problem problem = Smooth.diagonal(MILLION, CONDITION, Confines.NONE);
    var solvers = List.of(ours(problem), breeze(problem, 7), breeze(problem, 20));
    List<Spread> costs = inTurns(problem, EVALUATIONS, 3, solvers);
    addRow(sheet, "OSGA", EVALUATIONS, costs.get(0));
    addRow(sheet, "Breeze L-BFGS, m 7 (its default)", EVALUATIONS, costs.get(1));
    addRow(sheet, "Breeze L-BFGS, m 20", EVALUATIONS, costs.get(2));
    double ratio = costs.get(1).median() / costs.get(0).median();
    sheet.ratio("Breeze L-BFGS's own cost over OSGA's", ratio);
  }

  static void box(Sheet sheet) {
    Problem problem = Smooth.diagonal(MILLION, CONDITION, BOX);
    int few = 12; // L-BFGS-B is too slow for more.
    Spread ours = inTurns(problem, EVALUATIONS, 3, List.of(ours(problem))).get(0);
    Problem warming = Smooth.diagonal(MILLION / 20, CONDITION, BOX);
    measure(warming, breeze(warming, 5), few, false);
    Spread breeze = inTurns(problem, few, 1, List.of(breeze(problem, 5))).get(0);
    addRow(sheet, "OSGA", EVALUATIONS, ours);
    addRow(sheet, "Breeze L-BFGS-B, m 5 (its default)", few, breeze);
    sheet.ratio("Breeze L-BFGS-B's own cost over OSGA's", breeze.median() / ours.median());
  }

  static void growth(Sheet sheet) {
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
      sheet.row(n, EVALUATIONS, Figures.number(nanos), Figures.number(vectors));
    }
    // The smallest size fits in the caches, so its time is no yardstick for the others.
    double time = costs.get(2).nanos() / costs.get(1).nanos();
    sheet.headline("time per variable, 1e7 over 1e6", Figures.number(time));
    sheet.headline("n-vectors held at 1e7", Figures.number(costs.get(2).vectors()));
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
    return Spread.inTurns(
        runs, solvers, each -> measure(problem, each, evaluations, false).nanos());
  }

  /** Sums the time between evaluations, and ends the run by throwing. */
  private static Cost measure(
      Problem problem, Consumer<Objective> solver, int evaluations, boolean weigh) {
    AtomicLong held = new AtomicLong(weigh ? -Machine.liveHeap() : 0);
    AtomicInteger count = new AtomicInteger();
    Stopwatch outside = Stopwatch.createStarted();
    try {
      solver.accept(
          (x, gradient) -> {
            outside.stop();
            if (count.incrementAndGet() == evaluations) {
              held.addAndGet(weigh ? Machine.liveHeap() : 0);
              throw new CancellationException();
            }
            double value = problem.callback().evaluate(x, gradient);
            outside.start();
            return value;
          });
    } catch (CancellationException cutOff) {
      double n = problem.dimension();
      double nanos = outside.elapsed().toNanos() / (n * evaluations);
      return new Cost(nanos, held.doubleValue() / (Double.BYTES * n));
    }
    throw new IllegalStateException("a solver stopped after " + count + " evaluations");
  }

  private static void addRow(Sheet sheet, String solver, int evaluations, Spread nanos) {
    sheet.row(sheet.name(), solver, evaluations, Figures.number(nanos));
  }
}
