package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.solver.Ours;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs {@link DenseKernels} under JMH. */
final class KernelSpeed {
  private static final int TURNS = 5;

  private KernelSpeed() {}

  static void measure(Sheet sheet) {
    // In turns, since other users of a machine's memory come and go.
    List<Spread> times = Spread.inTurns(TURNS, List.of("read", "kernels"), m -> time(m).median());
    Spread read = times.get(0);
    Spread kernels = times.get(1);
    Spread loops = time("plainLoops");
    int all = Ours.KERNEL_THREADS;
    sheet.row("merely reading as many bytes", all, Figures.time(read));
    sheet.row("OSGA's kernels", all, Figures.time(kernels));
    sheet.row("OSGA's kernels", 1, Figures.time(time("oneThread")));
    sheet.row("OSGA's kernels without the Vector API", all, Figures.time(time("withoutVectors")));
    sheet.row("plain loops", 1, Figures.time(loops));
    sheet.headline("time over that of reading", Figures.number(kernels.median() / read.median()));
    sheet.ratio("speed-up over plain loops", loops.median() / kernels.median());
  }

  private static Spread time(String method) {
    try {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(Pattern.quote(DenseKernels.class.getName() + "." + method) + "$")
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .runSingle();
      Statistics seconds = result.getPrimaryResult().getStatistics();
      return new Spread(seconds.getPercentile(50), seconds.getMin(), seconds.getMax());
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH could not run " + method, e);
    }
  }
}
