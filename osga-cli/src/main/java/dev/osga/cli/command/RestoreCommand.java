package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Proof;
import dev.osga.Result;
import dev.osga.cli.output.JsonWriter;
import dev.osga.cli.output.OutputFile;
import dev.osga.cli.picture.Picture;
import dev.osga.cli.picture.PictureReader;
import dev.osga.cli.picture.PictureWriter;
import dev.osga.cli.terminal.RunMonitor;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Restoration;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code osga restore}. */
@Command(
    name = "restore",
    description = "Denoise, deblur or inpaint a picture, by total variation.",
    footer = {
      "",
      "The default tolerance is 1e-3. A picture may have up to 100 million pixels.",
      "",
      "Example:",
      "  osga restore samples/camera_blurred.png --blur box:9 --output sharp.png"
    })
@SuppressWarnings("NullAway.Init")
public final class RestoreCommand implements Callable<Integer> {
  private static final double DEFAULT_TOLERANCE = 1e-3;
  private static final List<String> COLORS = List.of("red", "green", "blue");

  /** Safely below what any run needs, so that only a hopeless one is refused at once. */
  private static final int BYTES_PER_PIXEL = 160;

  private final StandardStreams streams;

  @Parameters(paramLabel = "IMAGE", description = "A PNG or JPEG file, grey or colour.")
  private Path image;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "OUT.png",
      description = "Write the result here, as PNG, or as JPEG if the name ends in .jpg.")
  private Path output;

  @Option(
      names = "--blur",
      paramLabel = "BLUR",
      description =
          "The blur to undo: box:SIZE or gaussian:SIGMA, in pixels, or a picture of the kernel,"
              + " white on black.")
  private @Nullable String blur;

  @Option(
      names = "--mask",
      paramLabel = "MASK.png",
      description = "A picture of the same size: white where pixels are to be filled in.")
  private @Nullable Path mask;

  @Option(
      names = "--tv",
      paramLabel = "W",
      description =
          "The weight of the total variation: more is smoother (default: from the noise).")
  private @Nullable Double tv;

  @Mixin private SolverOptions limits;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  public RestoreCommand(StandardStreams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    checkArgument(tv == null || tv >= 0, "--tv must not be negative, but is %s", tv);
    // A proof takes many times as long, and changes nothing that can be seen.
    Osga.Builder solver =
        limits
            .builder(DEFAULT_TOLERANCE)
            .domain(Domains.parse("box:lower=0,upper=1"))
            .proof(Proof.OPTIONAL);
    OutputFile file = new OutputFile("--output", output, image, mask, Degradation.kernelFile(blur));
    PictureWriter writer = new PictureWriter(output);
    Picture picture = PictureReader.read("picture", image, BYTES_PER_PIXEL);
    writer.check(picture, streams);
    Degradation degradation = new Degradation(picture, blur, mask);
    if (mask != null && degradation.missingPixels() == 0) {
      streams.note("--mask " + mask + " is all black, so no pixel is filled in");
    }
    double noise =
        IntStream.range(0, picture.channels())
            .mapToDouble(channel -> degradation.problem(picture, channel).noise())
            .average()
            .orElseThrow();
    double weight = tv != null ? tv : degradation.problem(picture, 0).suggestedTv(noise);

    try (RunMonitor monitor = new RunMonitor(streams)) {
      solver.listener(monitor);
      List<Result> runs = new ArrayList<>();
      for (int channel = 0; channel < picture.channels(); channel++) {
        monitor.begin(picture.channels() == 1 ? "" : COLORS.get(channel) + ": ");
        limits.share(solver, runs, picture.channels() - channel);
        Restoration problem = degradation.problem(picture, channel);
        runs.add(solver.build().minimize(problem.objective(weight), problem.start()));
      }
      monitor.clear();
      file.write(out -> writer.write(restored(picture, runs), out));
      ResultReport result = ResultReport.ofSum(runs);
      report(result, picture, degradation, noise, weight);
      return ResultReport.exitCode(result.status());
    }
  }

  private static Picture restored(Picture picture, List<Result> runs) {
    Picture restored = picture;
    for (int channel = 0; channel < runs.size(); channel++) {
      restored = restored.with(channel, runs.get(channel).point());
    }
    return restored;
  }

  private void report(
      ResultReport result, Picture picture, Degradation degradation, double noise, double weight)
      throws IOException {
    PrintWriter out = streams.out();
    if (json) {
      Map<String, Object> object = result.json();
      object.put("tv", weight);
      object.put("noise", noise);
      object.put("width", picture.width());
      object.put("height", picture.height());
      object.put("channels", picture.channels());
      object.put("missingPixels", degradation.missingPixels());
      JsonWriter.write(object, out);
      return;
    }
    ResultReport.row(
        out,
        "picture",
        picture.size()
            + (picture.channels() == 1 ? ", grey" : ", colour")
            + (picture.hasAlpha() ? " with alpha, " : ", ")
            + (picture.bits() + " bits"));
    if (mask != null) {
      ResultReport.row(out, "filled in", Wording.count(degradation.missingPixels(), "pixel"));
    }
    ResultReport.row(out, "noise", "about " + Wording.number(noise, 2) + " of full white");
    ResultReport.row(out, "tv", Wording.number(weight, 3) + (tv == null ? ", from the noise" : ""));
    result.print(out);
    ResultReport.row(out, "wrote", output.toString());
  }
}
