package dev.osga.benchmarks.suite;

import dev.osga.Osga;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.ProximalGradient;
import dev.osga.benchmarks.problem.QuadraticForm;
import dev.osga.benchmarks.race.Clock;
import dev.osga.benchmarks.race.Goal;
import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Breeze;
import dev.osga.benchmarks.solver.Ojalgo;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Solves per second on one thread, over many different QPs in 20 variables. */
final class TinySolves {
  private static final int PROBLEMS = 100;
  private static final int ROUNDS = 5;
  private static final double WARM_SECONDS = 0.7;
  private static final double ROUND_SECONDS = 0.06;

  private record Runner(String name, String setting, IntFunction<double[]> solve) {
    /** Goes through all problems, so that every solver meets the same mix. */
    double[][] solveAll() {
      double[][] answers = new double[PROBLEMS][];
      Arrays.setAll(answers, solve);
      return answers;
    }
  }

  private final List<QuadraticForm> functions = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final Confines constraint;
  private final double[] minima;

  private TinySolves(Confines constraint) {
    this.constraint = constraint;
    Generator generator = new Generator(20);
    for (int k = 0; k < PROBLEMS; k++) {
      functions.add(QuadraticForm.portfolio(generator, 20, 5, 10));
      problems.add(functions.get(k).under(constraint));
    }
    minima = Points.of(PROBLEMS, k -> ProximalGradient.minimum(problems.get(k)));
  }

  static List<Case> cases() {
    return List.of(
        of("tiny-free", "no constraint", Confines.NONE),
        of("tiny-nonnegative", "nonnegative", Confines.NONNEGATIVE),
        of("tiny-simplex", "on the simplex", Confines.SIMPLEX));
  }

  private static Case of(String name, String text, Confines constraint) {
    return new Case(
        name,
        Section.TINY,
        "QPs with n = 20, " + text,
        sheet -> new TinySolves(constraint).measure(sheet));
  }

  private List<Runner> runners() {
    Osga osga = Osga.builder().domain(constraint.domain()).build();
    String breeze = Breeze.of(problems.get(0)).name();
    return List.of(
        new Runner(
            "OSGA",
            "callback",
            k -> osga.minimize(problems.get(k).callback(), problems.get(k).start()).point()),
        new Runner(
            breeze,
            "m 5, tolerance 1e-06",
            k -> Breeze.minimize(problems.get(k), problems.get(k).callback(), 5, 1e-6)),
        new Runner("ojAlgo QP", "dense", k -> Ojalgo.minimize(functions.get(k), constraint, false)),
        new Runner(
            "ojAlgo QP", "sparse", k -> Ojalgo.minimize(functions.get(k), constraint, true)));
  }

  private void measure(Sheet sheet) {
    List<Runner> runners = runners();
    List<String> solved = runners.stream().map(this::solved).toList();
    long extras = lookUpsAndThreads(runners.get(0));
    runners.forEach(runner -> Clock.repeat(WARM_SECONDS, runner::solveAll));
    List<Spread> rates =
        Spread.inTurns(ROUNDS, runners, r -> PROBLEMS * Clock.repeat(ROUND_SECONDS, r::solveAll));
    for (int r = 0; r < runners.size(); r++) {
      Runner runner = runners.get(r);
      String rate = Figures.number(rates.get(r));
      sheet.row(sheet.name(), runner.name(), runner.setting(), rate, solved.get(r));
    }
    double ours = rates.get(0).median();
    double ojalgo = Math.max(rates.get(2).median(), rates.get(3).median());
    sheet.ratio("speed-up over " + runners.get(1).name(), ours / rates.get(1).median());
    sheet.ratio("speed-up over " + runners.get(2).name(), ours / ojalgo);
    sheet.headline("service look-ups and threads started", String.valueOf(extras));
  }

  private String solved(Runner runner) {
    double[][] answers = runner.solveAll();
    long count =
        IntStream.range(0, PROBLEMS)
            .filter(
                k ->
                    problems.get(k).score(answers[k])
                        <= Goal.relative(minima[k]).valueAt(Goal.ACCURACY))
            .count();
    return count + " of " + PROBLEMS;
  }

  /** ServiceLoader finds providers by asking the thread's class loader for resources. */
  private static long lookUpsAndThreads(Runner runner) {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    long[] lookUps = {0};
    thread.setContextClassLoader(
        new ClassLoader(usual) {
          @Override
          public Enumeration<URL> getResources(String resource) throws IOException {
            lookUps[0]++;
            return super.getResources(resource);
          }
        });
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = threads.getTotalStartedThreadCount();
    try {
      runner.solveAll();
    } finally {
      thread.setContextClassLoader(usual);
    }
    return lookUps[0] + threads.getTotalStartedThreadCount() - before;
  }
}
