package dev.osga.cli.command;

import dev.osga.Osga;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.model.ModelFile;
import dev.osga.cli.model.SavedModel;
import dev.osga.cli.output.FitPlot;
import dev.osga.cli.output.OutputFile;
import dev.osga.cli.terminal.RunMonitor;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputFile;
import dev.osga.models.Fit;
import dev.osga.models.LinearModel;
import dev.osga.models.Loss;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code osga fit}. */
@Command(name = "fit", description = "Fit a linear model to a table or a LIBSVM file.")
@SuppressWarnings("NullAway.Init")
public final class FitCommand implements Callable<Integer> {
  private static final double DEFAULT_TOLERANCE = 1e-6;

  private final StandardStreams streams;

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

  public FitCommand(StandardStreams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (URLClassLoader loader = plugins.open()) {
      return run(model.builder(loader), solver.builder(DEFAULT_TOLERANCE));
    }
  }

  private int run(LinearModel.Builder builder, Osga.Builder osga) throws IOException {
    InputFile file = new InputFile(data, streams);

    OutputFile modelFile =
        output == null
            ? null
            : new OutputFile(
                "--output",
                output,
                Stream.concat(Stream.of(file.path(), plot), plugins.jars().stream())
                    .toArray(Path[]::new));
    FitPlot chart = plot == null ? null : new FitPlot(plot, file.path());

    Dataset dataset = new DataFile(file, reading).readToFit(columns.choice(), model);
    model.adapt(builder, dataset, file);
    Dataset.Offsets offsets = dataset.offsets();
    if (offsets != null && model.loss().equals(Loss.poisson()) && offsets.lookRaw()) {
      file.note(
          "the offset %s looks like an exposure, but is added to the log of the count as it stands; if it is one, give a column of its natural logarithm",
          Wording.quote(offsets.column()));
    }

    try (RunMonitor monitor = new RunMonitor(streams)) {
      osga.listener(chart == null ? monitor : chart.recording(monitor));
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
        SavedModel fitted = SavedModel.of(model.loss(), dataset, fit);
        modelFile.write(out -> ModelFile.write(fitted, report.summary(), out));
      }
      if (chart != null) {
        chart.write(fit.result(), model.describe() + ": " + fit.result().status());
      }
      return ResultReport.exitCode(fit.result().status());
    }
  }
}
