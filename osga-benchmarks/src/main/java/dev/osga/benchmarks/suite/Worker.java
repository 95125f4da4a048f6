package dev.osga.benchmarks.suite;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import dev.osga.Osga;
import dev.osga.Status;
import dev.osga.benchmarks.constrained.Attempt;
import dev.osga.benchmarks.constrained.Attempt.Ending;
import dev.osga.benchmarks.constrained.Calls;
import dev.osga.benchmarks.constrained.Family;
import dev.osga.benchmarks.constrained.Instance;
import dev.osga.benchmarks.constrained.Portfolio;
import dev.osga.benchmarks.constrained.Program;
import dev.osga.benchmarks.constrained.RowLimits;
import dev.osga.benchmarks.constrained.Task;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.race.Clock;
import dev.osga.benchmarks.race.Processes;
import dev.osga.benchmarks.solver.HipparchusProgram;
import dev.osga.benchmarks.solver.Ojalgo;
import dev.osga.constraints.ConstrainedResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs one solver on a list of problems in a JVM of its own. The peers cannot be interrupted, so at
 * the limit that JVM halts, and a new one takes the rest of the list.
 */
final class Worker {
  enum Contender {
    OSGA,
    OJALGO,
    HIPPARCHUS
  }

  /** The name of the problem that has no file. */
  static final String PORTFOLIO = "portfolio";

  private static final int ASSETS = 2000;

  /** A solve that is right is repeated, to warm the JVM, until this much time has gone into it. */
  private static final double SECONDS_OF_REPEATS = 0.25;

  /** A first solve that took less than this is always repeated. */
  private static final double SECONDS_FOR_A_SECOND_RUN = 1;

  /** The kinked problems up to this size have every kind of term, and are quick for both sides. */
  private static final int WARMING_VARIABLES = 31;

  /** About as long as the JIT compiler takes to fall quiet on two cores. */
  private static final double SECONDS_OF_WARMING_ON_KINKS = 3;

  private static final String MARK = "attempt ";
  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(MapperFeature.AUTO_DETECT_IS_GETTERS).build();

  private final Contender solver;
  private final Duration limit;
  private final Timer timer = new Timer(true);
  private final Map<String, Listing> listings =
      Maps.uniqueIndex(Family.allIn(Project.instances()), Listing::name);

  private Worker(Contender solver, Duration limit) {
    this.solver = solver;
    this.limit = limit;
  }

  /** Returns an attempt at each problem, with a limit on each solve. */
  static List<Attempt> attempt(Contender solver, Duration limit, List<String> problems)
      throws IOException {
    List<Attempt> attempts = new ArrayList<>();
    while (attempts.size() < problems.size()) {
      int done = attempts.size();
      ProcessBuilder jvm = Processes.java(Worker.class, solver.name(), limit.toString());
      jvm.command().addAll(problems.subList(done, problems.size()));
      try (BufferedReader output = jvm.start().inputReader()) {
        for (String line : output.lines().filter(each -> each.startsWith(MARK)).toList()) {
          attempts.add(JSON.readValue(line.substring(MARK.length()), Attempt.class));
        }
      }
      checkState(attempts.size() > done, "%s crashed on %s", solver, problems.get(done));
    }
    return attempts;
  }

  public static void main(String[] args) {
    Worker worker = new Worker(Contender.valueOf(args[0]), Duration.parse(args[1]));
    List<String> names = List.of(args).subList(2, args.length);
    worker.warmUpFor(names.get(0));
    for (String name : names) {
      report(worker.best(worker.prepare(name)));
    }
    // A peer's threads may linger.
    System.exit(0);
  }

  private static void report(Attempt attempt) {
    System.out.println(MARK + JSON.valueToTree(attempt));
    System.out.flush();
  }

  /** Does what is off the clock, and returns one solve. */
  private Supplier<Attempt> prepare(String name) {
    Listing listing = listings.get(name);
    if (listing == null) {
      checkArgument(name.equals(PORTFOLIO), "no problem is called %s", name);
      return onPortfolio();
    }
    Family family = Family.of(listing);
    return prepare(family.read(listing), family, listing.optimum());
  }

  /** The answer to a restated problem is judged by the original. */
  private Supplier<Attempt> prepare(Task task, Family family, double optimum) {
    if (solver == Contender.OSGA) {
      return () -> Attempt.ofOurs(task, Osga.builder(), family, optimum);
    }
    Optional<Program> program = task.asProgram();
    if (program.isEmpty()) {
      return () -> Attempt.withoutAnswer(Ending.NOT_STATED, 0);
    }
    Function<Program, double[]> peer =
        solver == Contender.OJALGO ? Ojalgo::minimize : HipparchusProgram::admm;
    return () -> Attempt.ofPeer(task, optimum, () -> peer.apply(program.get()));
  }

  /** No optimum is published, so ours stands for it once its lower bound has proved it. */
  private Supplier<Attempt> onPortfolio() {
    Portfolio portfolio = new Portfolio(ASSETS);
    ConstrainedResult proved = portfolio.solve(Osga.builder(), new Calls());
    checkState(
        proved.status() == Status.CERTIFIED, "the portfolio's optimum is not proved: %s", proved);
    return switch (solver) {
      case OSGA -> prepare(portfolio, Family.QP, proved.value());
      case OJALGO -> prepare(portfolio.priced(proved), Family.QP, proved.value());
      case HIPPARCHUS ->
          () -> Attempt.ofPeer(portfolio, proved.value(), () -> HipparchusProgram.sqp(portfolio));
    };
  }

  /** Loads and compiles the solver, so that the problem after a cut-off is not charged for that. */
  private void warmUpFor(String name) {
    double[] zeros = {0, 0};
    double[] ones = {1, 1};
    Rows matrix = Rows.sparse(2, 2, List.of(new Rows.Entry(0, 0, 2), new Rows.Entry(1, 1, 3)));
    RowLimits rows = new RowLimits(matrix, zeros, ones);
    Program small = new Program(1, new double[] {-3, -1}, zeros, ones, matrix, rows);
    // The minimum lies at (1 / 2, 1 / 3).
    best(prepare(small, Family.QP, -5.0 / 12));
    Listing listing = listings.get(name);
    if (listing != null && Family.of(listing) == Family.KINKED) {
      warmUpOnKinks();
    }
  }

  private void warmUpOnKinks() {
    List<Supplier<Attempt>> solves =
        Family.KINKED.in(Project.instances()).stream()
            .filter(each -> Instance.dimension(each) <= WARMING_VARIABLES)
            .map(each -> prepare(each.name()))
            .toList();
    Iterator<Supplier<Attempt>> turns = Iterators.cycle(solves);
    Runnable lastWords = () -> System.err.println(solver + " hung in warming");
    if (turns.hasNext()) {
      Clock.repeat(SECONDS_OF_WARMING_ON_KINKS, () -> once(turns.next(), lastWords));
    }
  }

  /** Returns the quickest of some runs, or the first that fails. */
  private Attempt best(Supplier<Attempt> solve) {
    List<Attempt> runs = new ArrayList<>();
    double spent = 0;
    while (spent < (runs.size() == 1 ? SECONDS_FOR_A_SECOND_RUN : SECONDS_OF_REPEATS)) {
      Attempt run =
          once(solve, () -> report(Attempt.withoutAnswer(Ending.CUT_OFF, limit.toMillis() / 1e3)));
      if (!run.isSolved()) {
        return run;
      }
      runs.add(run);
      spent += run.seconds();
    }
    return Collections.min(runs, Comparator.comparingDouble(Attempt::seconds));
  }

  /** Makes one run. At the limit, says its last words and halts the JVM. */
  private Attempt once(Supplier<Attempt> solve, Runnable lastWords) {
    TimerTask cutOff =
        new TimerTask() {
          @Override
          public void run() {
            // Holding the stream keeps a solve that ends just now from being reported as well.
            synchronized (System.out) {
              lastWords.run();
              Runtime.getRuntime().halt(0);
            }
          }
        };
    timer.schedule(cutOff, limit.toMillis());
    try {
      return solve.get();
    } catch (RuntimeException | OutOfMemoryError e) {
      System.err.println(solver + " gave up: " + e);
      return Attempt.withoutAnswer(Ending.MISSED, 0);
    } finally {
      cutOff.cancel();
    }
  }
}
