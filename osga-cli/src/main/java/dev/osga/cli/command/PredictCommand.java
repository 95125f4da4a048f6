package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.osga.cli.data.Dataset;
import dev.osga.cli.model.ModelFile;
import dev.osga.cli.model.Predictions;
import dev.osga.cli.model.SavedModel;
import dev.osga.cli.output.OutputFile;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.text.InputFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code osga predict}. */
@Command(name = "predict", description = "Apply a saved model, and write the predictions as CSV.")
@SuppressWarnings("NullAway.Init")
public final class PredictCommand implements Callable<Integer> {
  private final StandardStreams streams;

  @Parameters(index = "0", paramLabel = "MODEL.json", description = "From 'osga fit --output'.")
  private String modelName;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "The data file, or - for standard input.")
  private String data;

  @Option(
      names = "--output",
      paramLabel = "FILE.csv",
      description = "Write to this file (default: standard output).")
  private @Nullable Path output;

  @Option(
      names = "--match",
      paramLabel = "MODEL=FILE",
      split = ",",
      description = "Take a column of the model from this column of the file, by name or position.")
  private Map<String, String> matches = new LinkedHashMap<>();

  @Mixin private ReadOptions reading;

  public PredictCommand(StandardStreams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    InputFile modelFile = new InputFile(modelName, streams);
    InputFile file = new InputFile(data, streams);
    checkArgument(
        !file.isStandardInput() || !modelFile.isStandardInput(),
        "standard input can hold the model or the data, but not both");
    OutputFile csv =
        output == null ? null : new OutputFile("--output", output, file.path(), modelFile.path());

    SavedModel model = ModelFile.read(modelFile);
    if (model.endedShort()) {
      modelFile.note(
          "the fit ended short, with status %s, so these predictions may be far from those of a solved one",
          String.valueOf(model.status()));
    }
    Dataset dataset = new DataFile(file, reading).readToPredict(model, matches);
    Predictions predictions = new Predictions(model, dataset, file, reading.zeroBased);
    if (csv == null) {
      predictions.writeCsv(streams.out());
      streams.out().flush();
    } else {
      csv.write(out -> predictions.writeCsv(new OutputStreamWriter(out, UTF_8)));
    }
    if (dataset.target() != null) {
      streams.note(predictions.measures());
    }
    return ExitCode.OK;
  }
}
