package dev.osga.benchmarks.constrained;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.osga.Osga;
import dev.osga.Status;
import dev.osga.benchmarks.constrained.Attempt.Ending;
import dev.osga.benchmarks.constrained.Listing.Family;
import dev.osga.benchmarks.problem.Project;
import dev.osga.constraints.ConstrainedResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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

  /** The kinked problems up to this size have every kind of term, and are quick for both sides. */
  private static final int WARMING_VARIABLES = 31;

  /** About as long as the JIT compiler takes to fall quiet on two cores. */
  private static final Duration WARMING_ON_KINKS = Duration.ofSeconds(3);

  private static final String MARK = "attempt ";
  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(MapperFeature.AUTO_DETECT_IS_GETTERS).build();

  private final Solver solver;
  private final Duration limit;
  private final Timer timer = new Timer(true);
  private final Map<String, Listing> listings =
      Listing.in(Project.instances()).stream()
          .collect(Collectors.toMap(Listing::name, Function.identity()));

  private Worker(Solver solver, Duration limit) {
    this.solver = solver;
    this.limit = limit;
  }

  /** Returns an attempt at each problem, with a limit on each solve. */
  static List<Attempt> attempt(Solver solver, Duration limit, List<String> problems) {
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
              limit.toString()));
      command.addAll(problems.subList(done, problems.size()));
      ProcessBuilder process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
      try (BufferedReader output = process.start().inputReader()) {
        for (String line : output.lines().filter(each -> each.startsWith(MARK)).toList()) {
          attempts.add(JSON.readValue(line.substring(MARK.length()), Attempt.class));
        }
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
    Worker worker = new Worker(Solver.valueOf(args[0]), Duration.parse(args[1]));
    List<String> names = List.of(args).subList(2, args.length);
    worker.warmUpFor(names.get(0));
    for (String name : names) {
      report(worker.best(worker.prepare(name)));
    }
    // A peer's threads may linger.
    System.exit(0);
  }

  private static void report(Attempt attempt) {
    try {
      System.out.println(MARK + JSON.writeValueAsString(attempt));
      System.out.flush();
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Does what is off the clock, and returns one solve. */
  private Supplier<Attempt> prepare(String name) {
    Listing listing = listings.get(name);
    if (listing == null) {
      checkArgument(name.equals(PORTFOLIO), "no problem is called %s", name);
      return onPortfolio();
    }
    return listing.family() == Family.QP
        ? onProgram(Program.read(listing.file()), listing.optimum())
        : onInstance(listing);
  }

  private Supplier<Attempt> onProgram(Program program, double optimum) {
    Function<double[], Score> judge = x -> program.score(x, optimum);
    return switch (solver) {
      case OSGA -> () -> program.attempt(optimum);
      case OJALGO -> () -> Attempt.ofPeer(() -> Peers.ojalgo(program), judge);
      case HIPPARCHUS -> () -> Attempt.ofPeer(() -> Peers.hipparchusAdmm(program), judge);
    };
  }

  /** The answer to a restated problem is judged by the original. */
  private Supplier<Attempt> onInstance(Listing listing) {
    Instance instance = InstanceReader.read(listing.file());
    double optimum = listing.optimum();
    if (solver == Solver.OSGA) {
      return () -> instance.attempt(Osga.builder(), listing.family(), optimum);
    }
    Optional<Program> restated =
        solver == Solver.OJALGO ? Restatement.of(instance) : Optional.empty();
    if (restated.isEmpty()) {
      return () -> Attempt.withoutAnswer(Ending.NOT_STATED, 0);
    }
    int n = instance.start().length;
    return () ->
        Attempt.ofPeer(
            () -> Peers.ojalgo(restated.get()), x -> instance.score(Arrays.copyOf(x, n), optimum));
  }

  /** No optimum is published, so ours stands for it once its lower bound has proved it. */
  private Supplier<Attempt> onPortfolio() {
    Portfolio portfolio = new Portfolio(ASSETS);
    ConstrainedResult proved = portfolio.solve(new Calls());
    if (proved.status() != Status.CERTIFIED) {
      throw new IllegalStateException("the portfolio's optimum is not proved: " + proved);
    }
    Function<double[], Score> judge = x -> portfolio.score(x, proved.value());
    return switch (solver) {
      case OSGA -> () -> Attempt.ofOurs(portfolio::solve, Family.QP, proved.value(), judge);
      case OJALGO -> onProgram(portfolio.priced(proved), proved.value());
      case HIPPARCHUS -> () -> Attempt.ofPeer(() -> Peers.hipparchusSqp(portfolio), judge);
    };
  }

  /** Loads and compiles the solver, so that the problem after a cut-off is not charged for that. */
  private void warmUpFor(String name) {
    double[] zeros = {0, 0};
    double[] ones = {1, 1};
    List<Program.Entry> matrix = List.of(new Program.Entry(0, 0, 2), new Program.Entry(1, 1, 3));
    Program small = new Program(1, new double[] {-3, -1}, zeros, ones, zeros, ones, matrix, matrix);
    // The minimum lies at (1 / 2, 1 / 3).
    best(onProgram(small, -5.0 / 12));
    Listing listing = listings.get(name);
    if (listing != null && listing.family() == Family.KINKED) {
      warmUpOnKinks();
    }
  }

  private void warmUpOnKinks() {
    List<Supplier<Attempt>> solves =
        Listing.in(Project.instances(), Family.KINKED).stream()
            .filter(each -> InstanceReader.dimension(each.file()) <= WARMING_VARIABLES)
            .map(each -> prepare(each.name()))
            .toList();
    long start = System.nanoTime();
    for (int k = 0;
        !solves.isEmpty() && System.nanoTime() - start < WARMING_ON_KINKS.toNanos();
        k++) {
      once(solves.get(k % solves.size()), () -> System.err.println(solver + " hung in warming"));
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
