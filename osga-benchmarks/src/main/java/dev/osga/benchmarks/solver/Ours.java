package dev.osga.benchmarks.solver;

import dev.osga.Domain;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Solver;
import dev.osga.benchmarks.race.Watch;
import dev.osga.models.LinearModel;
import dev.osga.models.kernel.Parallel;

/** OSGA at its default settings, but with no limit of its own on evaluations. */
public final class Ours {
  /** The threads of the library's kernels on a large matrix. */
  public static final int KERNEL_THREADS = Parallel.threads();

  private Ours() {}

  /** Returns the solver on the same callback as its peers. */
  public static Entrant onCallback(String name, Problem problem) {
    return blackBox(name, problem, builder());
  }

  /** Returns the paper's method alone. */
  public static Entrant plain(Problem problem) {
    return blackBox("plain OSGA", problem, builder().plain());
  }

  /** Returns {@link LinearModel}, which sees the data and is timed with all its preparation. */
  public static Entrant onData(Regression model) {
    Domain domain = model.constraint().domain();
    Solver solver =
        watch -> {
          Osga.Builder watched =
              builder()
                  .listener(
                      progress -> {
                        watch.observe(progress.evaluations(), progress.value(), progress::point);
                        return true;
                      });
          LinearModel fitter =
              LinearModel.builder(model.loss())
                  .l1(model.l1())
                  .l2(model.l2())
                  .domain(domain)
                  .intercept(false)
                  .solver(watched)
                  .build();
          return answer(fitter.fit(model.matrix(), model.data().targets()).result(), watch);
        };
    return Entrant.of("OSGA", KERNEL_THREADS, "LinearModel", solver);
  }

  private static Entrant blackBox(String name, Problem problem, Osga.Builder builder) {
    Osga osga = builder.domain(problem.constraint().domain()).build();
    Solver solver =
        watch -> {
          Objective f = watch.callback();
          Objective whole = problem.l1() == 0 ? f : Penalty.l1(problem.l1()).addTo(f);
          return answer(osga.minimize(whole, problem.start()), watch);
        };
    return Entrant.of(name, KERNEL_THREADS, "callback", solver);
  }

  private static Osga.Builder builder() {
    return Osga.builder().maxEvaluations(Long.MAX_VALUE);
  }

  private static double[] answer(Result result, Watch watch) {
    watch.ended(result.status().name());
    return result.point();
  }
}
