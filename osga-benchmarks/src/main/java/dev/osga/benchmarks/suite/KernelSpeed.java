package dev.osga.benchmarks.suite;

import dev.osga.benchmarks.race.Spread;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Findings;
import dev.osga.benchmarks.report.Section;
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

  static Case asCase() {
    return new Case(
        "kernels",
        Section.KERNELS,
        "logistic loss and gradient, 40,000 x 1,000",
        KernelSpeed::measure);
  }

  private static Findings measure() {
    // In turns, since other users of a machine's memory come and go.
    double[] reads = new double[TURNS];
    double[] passes = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      reads[turn] = time("read").median();
      passes[turn] = time("kernels").median();
    }
    Spread read = Spread.of(reads);
    Spread kernels = Spread.of(passes);
    Spread loops = time("plainLoops");
    String all = String.valueOf(Ours.KERNEL_THREADS);
    double ofReading = kernels.median() / read.median();
    double overLoops = loops.median() / kernels.median();
    return Findings.of(
        List.of(
            List.of("merely reading as many bytes", all, Figures.time(read)),
            List.of("OSGA's kernels", all, Figures.time(kernels)),
            List.of("OSGA's kernels", "1", Figures.time(time("oneThread"))),
            List.of(
                "OSGA's kernels without the Vector API", all, Figures.time(time("withoutVectors"))),
            List.of("plain loops", "1", Figures.time(loops))),
        Findings.Headline.ofText("time over that of reading", Figures.number(ofReading)),
        Findings.Headline.ofRatio("speed-up over plain loops", overLoops));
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
