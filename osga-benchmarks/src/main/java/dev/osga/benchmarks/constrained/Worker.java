package dev.osga.benchmarks.constrained;

import dev.osga.Status;
import dev.osga.constraints.ConstrainedResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Runs one solver on a list of problems in a JVM of its own. The peers cannot be interrupted, so at
 * the limit that JVM halts, and a new one takes the rest of the list.
 */
final class Worker {
  enum Solver {
    OSGA,
    OJALGO,
    HIPPARCHUS
  }

  /** The name of the problem that has no file. */
  static final String PORTFOLIO = "portfolio";

  static final int ASSETS = 2000;

  /** A solve that is right is repeated, to warm the JVM, until this much time has gone into it. */
  private static final double SECONDS_OF_REPEATS = 0.25;

  /** A first solve that took less than this is always repeated. */
  private static final double SECONDS_FOR_A_SECOND_RUN = 1;

  private static final String MARK = "attempt ";

  private final Solver solver;
  private final double limit;
  private final Timer timer = new Timer(true);
  private long calls;

  private Worker(Solver solver, double limit) {
    this.solver = solver;
    this.limit = limit;
  }

  /** Returns an attempt at each problem, with a limit in seconds on each solve. */
  static List<Attempt> attempt(Solver solver, double limit, List<String> problems) {
    List<Attempt> attempts = new ArrayList<>();
    while (attempts.size() < problems.size()) {
      int done = attempts.size();
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      command.addAll(
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              Worker.class.getName(),
              solver.name(),
              Double.toString(limit)));
      command.addAll(problems.subList(done, problems.size()));
      ProcessBuilder process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
      try (BufferedReader output = process.start().inputReader()) {
        output
            .lines()
            .filter(line -> line.startsWith(MARK))
            .forEach(line -> attempts.add(Attempt.parse(line.substring(MARK.length()))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (attempts.size() == done) {
        throw new IllegalStateException(solver + " crashed on " + problems.get(done));
      }
    }
    return attempts;
  }

  public static void main(String[] args) {
    Worker worker = new Worker(Solver.valueOf(args[0]), Double.parseDouble(args[1]));
    worker.warmUp();
    for (String name : List.of(args).subList(2, args.length)) {
      report(name.equals(PORTFOLIO) ? worker.onPortfolio() : worker.onProgram(name));
    }
    // A peer's threads may linger.
    System.exit(0);
  }

  private static void report(Attempt attempt) {
    System.out.println(MARK + attempt.line());
    System.out.flush();
  }

  private Attempt onProgram(String name) {
    Program.Listing listing =
        Program.list(ConstrainedCases.reference()).stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow();
    Program program = Program.read(listing.file());
    return time(() -> solve(program), x -> program.isSolvedBy(x, listing.optimum()));
  }

  private double[] solve(Program program) {
    return switch (solver) {
      case OSGA -> answer(program.solve());
      case OJALGO -> Peers.ojalgo(program);
      case HIPPARCHUS -> Peers.hipparchusAdmm(program);
    };
  }

  /** Loads and compiles the solver, so that the problem after a cut-off is not charged for that. */
  private void warmUp() {
    double[] zeros = {0, 0};
    double[] ones = {1, 1};
    List<Program.Entry> matrix = List.of(new Program.Entry(0, 0, 2), new Program.Entry(1, 1, 3));
    Program small = new Program(1, new double[] {-3, -1}, zeros, ones, zeros, ones, matrix, matrix);
    time(() -> solve(small), x -> true);
  }

  /** No optimum is published, so ours stands for it once its lower bound has proved it. */
  private Attempt onPortfolio() {
    Portfolio portfolio = new Portfolio(ASSETS);
    ConstrainedResult proved = portfolio.solve();
    if (proved.status() != Status.CERTIFIED) {
      throw new IllegalStateException("the portfolio's optimum is not proved: " + proved);
    }
    Predicate<double[]> check = x -> portfolio.isSolvedBy(x, proved.value());
    Program priced = portfolio.priced(proved);
    return switch (solver) {
      case OSGA -> time(() -> answer(portfolio.solve()), check);
      case OJALGO -> time(() -> Peers.ojalgo(priced), x -> priced.isSolvedBy(x, proved.value()));
      case HIPPARCHUS -> time(() -> Peers.hipparchusSqp(portfolio), check);
    };
  }

  private double[] answer(ConstrainedResult result) {
    calls = result.evaluations();
    if (!result.status().isSolved()) {
      throw new IllegalStateException(result.message());
    }
    return result.point();
  }

  private Attempt time(Supplier<double[]> solve, Predicate<double[]> check) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; spent < (run == 1 ? SECONDS_FOR_A_SECOND_RUN : SECONDS_OF_REPEATS); run++) {
      TimerTask cutOff = scheduleCutOff();
      long start = System.nanoTime();
      try {
        double[] x = solve.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (!check.test(x)) {
          return new Attempt(Attempt.Ending.MISSED, seconds, calls);
        }
        spent += seconds;
        best = Math.min(best, seconds);
      } catch (RuntimeException | OutOfMemoryError e) {
        System.err.println(solver + " gave up: " + e);
        return new Attempt(Attempt.Ending.MISSED, 0, calls);
      } finally {
        cutOff.cancel();
      }
    }
    return new Attempt(Attempt.Ending.SOLVED, best, calls);
  }

  private TimerTask scheduleCutOff() {
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            // Holding the stream keeps a solve that ends just now from being reported as well.
            synchronized (System.out) {
              report(new Attempt(Attempt.Ending.CUT_OFF, limit, 0));
              Runtime.getRuntime().halt(0);
            }
          }
        };
    timer.schedule(task, (long) (1000 * limit));
    return task;
  }
}
