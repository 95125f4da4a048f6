package dev.osga.cli;

import static dev.osga.cli.Outcome.osga;
import static dev.osga.cli.TestPictures.grey;
import static dev.osga.cli.TestPictures.image;
import static dev.osga.cli.TestPictures.levels;
import static dev.osga.cli.TestPictures.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestoreTest {
  private static final Path SAMPLES = Path.of("../samples");

  @TempDir Path folder;

  private Path output() {
    return folder.resolve("out.png");
  }

  private Outcome restore(Path picture, Object... options) {
    Stream<Object> start = Stream.of("restore", picture, "--output", output());
    return osga(Stream.concat(start, Arrays.stream(options)).toArray());
  }

  private Outcome solved(Path picture, Object... options) {
    Outcome outcome = restore(picture, options);
    assertThat(outcome.code()).as(outcome.out() + outcome.err()).isZero();
    return outcome;
  }

  private static double number(Outcome outcome, String key) {
    Matcher matcher = Pattern.compile("\"" + key + "\": ([^,\n]+)").matcher(outcome.out());
    assertThat(matcher.find()).as(outcome.out()).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  private static double psnr(Path picture, Path truth) throws IOException {
    int[] a = levels(picture);
    int[] b = levels(truth);
    double squares = IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum();
    return 10 * Math.log10(255.0 * 255 * a.length / squares);
  }

  private Path detailOf(String sample) throws IOException {
    BufferedImage whole = ImageIO.read(SAMPLES.resolve(sample).toFile());
    return grey(
        folder.resolve(sample), 96, 96, (x, y) -> whole.getRaster().getSample(200 + x, 90 + y, 0));
  }

  /** The optima, good to about 1e-5, come from primal-dual splitting. */
  @ParameterizedTest
  @CsvSource({
    "camera_blurred.png, box:9, 0.0005, 5.475498, 29.21",
    "camera_noisy.png, box:1, 0.06, 1021.857, 29.51"
  })
  void reachesTheKnownOptimaOfTheSamples(
      String sample, String blur, double tv, double optimum, double psnr) throws IOException {
    Outcome outcome =
        solved(SAMPLES.resolve(sample), "--blur", blur, "--tv", tv, "--tolerance", 1e-4, "--json");
    assertThat(number(outcome, "objective")).isCloseTo(optimum, within(1e-4 * optimum));
    assertThat(number(outcome, "lowerBound")).isLessThan(optimum);
    assertThat(number(outcome, "evaluations")).isLessThan(500);
    assertThat(psnr(output(), SAMPLES.resolve("camera.png"))).isCloseTo(psnr, within(0.05));
  }

  @Test
  void picksAWeightThatBeatsAMuchSmallerAndAMuchLargerOne() throws IOException {
    Path noisy = detailOf("camera_noisy.png");
    Path truth = detailOf("camera.png");
    double tv = number(solved(noisy, "--json"), "tv");
    double chosen = psnr(output(), truth);
    assertThat(chosen).isGreaterThan(psnr(noisy, truth) + 5);
    for (double other : new double[] {tv / 2.5, tv * 2.5}) {
      solved(noisy, "--tv", other);
      assertThat(psnr(output(), truth)).isLessThan(chosen);
    }
  }

  @Test
  void undoesTheBlurInAKernelPicture() throws IOException {
    Path kernel = grey(folder.resolve("kernel.png"), 3, 1, (x, y) -> 50 * x);
    // A pixel keeps a third of its light, and passes the rest to its right neighbour.
    int[] smeared = {0, 0, 0, 80, 160, 0, 0, 0};
    Path picture = grey(folder.resolve("in.png"), 8, 1, (x, y) -> smeared[x]);
    solved(picture, "--blur", kernel, "--tv", 1e-5);
    assertThat(levels(output())).containsExactly(0, 0, 0, 240, 0, 0, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({"255", "1"})
  void fillsInWhereTheMaskIsBright(int bright) throws IOException {
    Path mask = grey(folder.resolve("mask.png"), 20, 12, (x, y) -> y / 2 == 3 ? bright : 0);
    Path scratched =
        grey(folder.resolve("in.png"), 20, 12, (x, y) -> y / 2 == 3 ? 255 : x < 10 ? 40 : 200);
    Path truth = grey(folder.resolve("truth.png"), 20, 12, (x, y) -> x < 10 ? 40 : 200);
    Outcome outcome = solved(scratched, "--mask", mask, "--tv", 0.001, "--tolerance", 1e-6);
    assertThat(outcome.out()).contains("20 x 12, grey, 8 bits", "40 pixels");
    assertThat(psnr(output(), truth)).isGreaterThan(45);
  }

  @Test
  void restoresEachChannelAsAGreyPictureAndKeepsAlpha() throws IOException {
    Random random = new Random(1);
    BufferedImage color = image(BufferedImage.TYPE_INT_ARGB, 9, 7, (x, y) -> random.nextInt());
    Path in = save(folder.resolve("in.png"), color);
    double total = number(solved(in, "--tv", 0.1, "--json"), "objective");
    int[] restored = levels(output());
    for (int channel = 0; channel < 4; channel++) {
      int band = channel;
      Path plane =
          grey(folder.resolve("grey.png"), 9, 7, (x, y) -> color.getRaster().getSample(x, y, band));
      total -= number(solved(plane, "--tv", band < 3 ? 0.1 : 0, "--json"), "objective");
      assertThat(levels(output()))
          .containsExactly(IntStream.range(0, 63).map(i -> restored[4 * i + band]).toArray());
    }
    assertThat(total).isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 90", "1, 30, 7", "30, 1, 7", "2, 2, 50", "70, 60, 0"})
  void solvesThinAndFlatPictures(int width, int height, int ripple) throws IOException {
    Path in = grey(folder.resolve("in.png"), width, height, (x, y) -> 77 + (x + y) % 3 * ripple);
    solved(in, "--blur", "gaussian:2", "--tv", 10);
    double mean = Arrays.stream(levels(in)).average().orElseThrow();
    assertThat(levels(output())).containsOnly((int) Math.round(mean));
    solved(in);
    solved(in, "--blur", "box:3");
  }

  @Test
  void channelsShareTheLimitsAndTheBestResultIsWritten() throws IOException {
    Random random = new Random(2);
    Path in =
        save(
            folder.resolve("in.png"),
            image(BufferedImage.TYPE_INT_RGB, 60, 60, (x, y) -> random.nextInt()));
    Outcome outcome = restore(in, "--tv", 0.5, "--max-evaluations", 30, "--json");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("EVALUATION_LIMIT");
    assertThat(number(outcome, "evaluations")).isEqualTo(30);
    int[] levels = levels(output());
    for (int channel = 0; channel < 3; channel++) {
      assertThat(IntStream.iterate(channel, i -> i + 3).limit(3600).map(i -> levels[i]))
          .allMatch(level -> level > 20 && level < 235);
    }
    assertThat(restore(in, "--max-time", 1e-9).out()).contains("TIME_LIMIT");
  }

  @Test
  void refusesBadOptionsAndLeavesTheOutputAlone() throws IOException {
    Path in = grey(folder.resolve("in.png"), 4, 3, (x, y) -> 9);
    Path black = grey(folder.resolve("black.png"), 3, 4, (x, y) -> 0);
    Files.writeString(output(), "earlier");
    restore(in, "--mask", black).assertRefused("3 x 4", "4 x 3");
    restore(in, "--mask", in).assertRefused("every pixel");
    restore(in, "--blur", black).assertRefused("all black");
    restore(in, "--blur", "disk:3").assertRefused("box:SIZE", "gaussian:SIGMA");
    restore(in, "--blur", "box:2.5").assertRefused("whole number");
    restore(in, "--blur", "box:0").assertRefused("--blur box:0", "between 1 and");
    restore(in, "--blur", "gaussian:NaN").assertRefused("not a number");
    restore(in, "--tv", -1).assertRefused("--tv must not be negative");
    restore(output()).assertRefused("would overwrite");
    osga("restore", in).assertRefused("--output");
    assertThat(output()).hasContent("earlier");
  }
}
