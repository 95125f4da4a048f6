package dev.osga.cli;

import dev.osga.Osga;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code osga fit}. */
@Command(name = "fit", description = "Fit a linear model to a table or a LIBSVM file.")
@SuppressWarnings("NullAway.Init")
final class FitCommand implements Callable<Integer> {
  private static final double DEFAULT_TOLERANCE = 1e-6;

  @ParentCommand private Main main;

  @Parameters(paramLabel = "DATA", description = "The data file, or - for standard input.")
  private String data;

  @Mixin private ColumnOptions columns;
  @Mixin private ModelOptions model;
  @Mixin private PluginOptions plugins;
  @Mixin private SolverOptions solver;
  @Mixin private ReadOptions reading;

  @Option(
      names = "--output",
      paramLabel = "MODEL.json",
      description = "Save the model for 'osga predict'.")
  private @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the value and the bound against evaluations.")
  private @Nullable Path plot;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    try (URLClassLoader loader = plugins.open()) {
      return run(model.builder(loader), solver.builder(DEFAULT_TOLERANCE));
    }
  }

  private int run(LinearModel.Builder builder, Osga.Builder osga) throws IOException {
    Streams streams = main.streams();
    DataFile file = new DataFile(data, reading, streams);
    List<Bound> bounds = model.bounds();
    OutputFile modelFile =
        output == null ? null : OutputFile.prepare("--output", output, file.path(), plot);
    OutputFile plotFile = plot == null ? null : FitPlot.prepare(plot, file.path());

    Dataset dataset = file.readToFit(columns, model);
    if (!bounds.isEmpty()) {
      builder.domain(Bound.box(bounds, dataset.features(), file.name()));
    }
    if (dataset.weights() != null) {
      builder.rowWeights(dataset.weights());
    }

    try (RunMonitor monitor = new RunMonitor(streams)) {
      Trace trace = new Trace(monitor);
      osga.listener(plotFile == null ? monitor : trace);
      Fit fit = dataset.fit(builder.solver(osga).build());
      monitor.clear();

      // Printed first, so that a full disk does not lose the result of a long run.
      FitReport report = new FitReport(model, dataset, fit);
      if (json) {
        report.printJson(streams.out());
      } else {
        report.print(streams.out());
      }
      streams.out().flush();
      if (modelFile != null) {
        Model fitted = Model.of(model.loss(), dataset, fit);
        modelFile.write(out -> ModelFile.write(fitted, report.summary(), out));
      }
      if (plotFile != null) {
        String title = model.describe() + ": " + fit.result().status();
        plotFile.write(out -> FitPlot.write(trace.endingAt(fit.result()), title, out));
      }
      return ExitCode.of(fit.result().status());
    }
  }
}
