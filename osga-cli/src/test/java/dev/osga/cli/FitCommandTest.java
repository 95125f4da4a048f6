package dev.osga.cli;

import static dev.osga.cli.Commands.DIABETES;
import static dev.osga.cli.Commands.coefficients;
import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.number;
import static dev.osga.cli.Commands.solved;
import static dev.osga.cli.Outcome.osga;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  @TempDir Path folder;

  /** The optima are from independent solvers. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--l1 1 --l2 1 | 1575.9294759",
        "--loss quantile --tau 0.9 --l1 0.05 | 10.3772100097",
        "--loss huber --delta 20 --domain box:lower=-1,upper=3 | 766.410705697",
        "--loss absolute --domain simplex --no-intercept | 61.2930002853"
      })
  void provesTheOptimum(String options, double optimum) throws IOException {
    Outcome outcome = fit(Files.readAllBytes(DIABETES), (Object[]) options.split(" ", -1));

    assertThat(solved(outcome)).containsEntry("status", "CERTIFIED").containsEntry("rows", 442.0);
    assertThat(number(outcome, "objective")).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(number(outcome, "lowerBound")).isLessThan(optimum * (1 + 1e-10));
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void printsATableForPeople() {
    Outcome outcome = osga("fit", DIABETES, "--l1", 10);

    assertThat(outcome.out())
        .containsPattern("age +0\\R")
        .containsPattern("bmi +5\\.93")
        .containsPattern("target +progression")
        .containsPattern("kernels +(scalar|vector)");
  }

  @Test
  void aLimitEndsShortAndStillSavesTheModel() throws IOException {
    Path model = folder.resolve("model.json");

    Outcome counted =
        osga("fit", DIABETES, "--loss", "max", "--max-evaluations", 3, "--output", model);
    Outcome timed = osga("fit", DIABETES, "--loss", "max", "--max-time", "1e-9");

    assertThat(List.of(counted.code(), timed.code())).containsOnly(1);
    assertThat(counted.out()).contains("EVALUATION_LIMIT", "--max-evaluations");
    assertThat(timed.out()).contains("TIME_LIMIT");
    assertThat(Files.readString(model)).contains("EVALUATION_LIMIT", "bmi");
  }

  @Test
  void aWeightOfTwoCountsARowTwice() {
    Outcome weighted = fit("x,y,w\n3,1,2\n5,4,1\n9,5,1\n4,99,0\n", "--weights", "w");
    Outcome repeated = fit("x,y\n3,1\n3,1\n5,4\n9,5\n");

    assertThat(number(weighted, "objective"))
        .isCloseTo(number(repeated, "objective"), withinPercentage(1e-4));
  }

  @Test
  void categoriesGetTheirDistanceFromTheFirst() {
    String table = "c,y\nred,7\nblue,2\ngreen,3\nred,9\n";

    Outcome outcome = fit(table, "--categorical", "c");

    assertThat(number(outcome, "intercept")).isCloseTo(2, within(1e-3));
    assertThat(coefficients(outcome)).containsOnlyKeys("c=green", "c=red");
    assertThat(coefficients(outcome).get("c=red")).isCloseTo(6, within(1e-3));
    assertThat(coefficients(fit(table, "--categorical", "c", "--no-intercept")))
        .containsOnlyKeys("c=blue", "c=green", "c=red");
    assertThat(fit(table + "Red,1\n", "--categorical", "c").err()).contains("two categories");
  }

  @Test
  void manyCategoriesAreSparse() throws IOException {
    StringBuilder table = new StringBuilder("c,y\n");
    for (int i = 50; i > 0; i--) {
      table.append(i).append(',').append(2 * i).append('\n');
    }
    byte[] bytes = table.toString().getBytes(UTF_8);

    assertThat(Commands.read(bytes, "--categorical", "c").matrix().isSparse()).isTrue();
    assertThat(coefficients(fit(bytes, "--categorical", "c")).get("c=10"))
        .isCloseTo(18, within(1e-3));
  }

  @Test
  void theLaterLabelIsThePositiveClass() {
    Outcome text = fit("x,y\n9,yes\n1,no\n", "--loss", "logistic", "--l2", 1);
    Outcome numbers = fit("x,y\n9,10\n1,9\n8,+10.0\n", "--loss", "logistic", "--l2", 1);

    assertThat(solved(text)).containsEntry("classes", List.of("no", "yes"));
    assertThat(solved(numbers)).containsEntry("classes", List.of("9", "10"));
    assertThat(coefficients(text).get("x")).isPositive();
    assertThat(coefficients(numbers).get("x")).isPositive();
  }

  @Test
  void anOffsetTurnsCountsIntoRates() {
    String table =
        "x,claims,t\n0,6,%s\n0,24,%s\n1,45,%s\n"
            .formatted(Math.log(20), Math.log(40), Math.log(30));
    Outcome outcome = fit(table, "--loss", "poisson", "--offset", "t", "--tolerance", 1e-10);

    assertThat(solved(outcome)).containsEntry("target", "claims").containsEntry("offset", "t");
    assertThat(number(outcome, "intercept")).isCloseTo(Math.log(0.5), within(1e-4));
    assertThat(coefficients(outcome).get("x")).isCloseTo(Math.log(3), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"X, 2, 0", "2, 0, 6", "c, 0, 6", "c=b, 0, 6", "'x,c', 2, 6"})
  void unpenalizedColumnsEscapeAHeavyPenalty(String free, double slope, double step) {
    String table = "x,c,y\n0,a,0\n1,a,2\n0,b,6\n1,b,8\n";
    Map<String, Double> fitted =
        coefficients(fit(table, "--categorical", "c", "--l1", 100, "--unpenalized", free));

    assertThat(fitted.get("x")).isCloseTo(slope, within(1e-2));
    assertThat(fitted.get("c=b")).isCloseTo(step, within(1e-2));
  }

  @Test
  void unpenalizedIndicesAreNeverPositions() {
    fit("4 7:2\n9 50000000:3\n", "--l1", 1, "--unpenalized", 2).assertRefused("no column '2'");
  }

  @Test
  void columnsThatRunAwayAreNamed() {
    String table = "x,g,y\n1,m,0\n2,m,1\n3,m,0\n1,n,1\n2,n,0\n4,n,1\n";
    Outcome last = fit(table + "2,z,1\n", "--loss", "logistic", "--categorical", "g");
    Outcome first = fit(table + "2,a,1\n", "--loss", "logistic", "--categorical", "g");

    assertThat(Commands.json(last.out()))
        .containsEntry("status", "NO_MINIMUM")
        .containsEntry("divergingColumns", List.of("g=z"));
    assertThat(last.out()).contains("coefficient of 'g=z'");
    assertThat(first.out()).contains("against the baseline 'g=a'");
  }

  @ParameterizedTest
  @CsvSource({"absolute", "poisson"})
  void aBoundThatNeedsNoProofIsNotShown(String loss) {
    String out = osga("fit", DIABETES, "--loss", loss, "--max-evaluations", 1).out();

    assertThat(out).contains("no useful bound").doesNotContain("gap");
    assertThat(osga("fit", DIABETES, "--loss", loss, "--l2", 1).out()).containsPattern("gap +\\d");
  }

  @Test
  void boundsHoldPerColumn() {
    Map<String, Double> fitted =
        coefficients(osga("fit", DIABETES, "--json", "--bound", "BMI=:2", "--bound", "sex=0:"));

    assertThat(fitted).containsEntry("bmi", 2.0).containsEntry("sex", 0.0);
    assertThat(fitted.get("s1")).isNegative();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--loss cubic | squared-hinge",
        "--tau 0.3 | --loss quantile",
        "--l1 -1 | --l1",
        "--l2 NaN | not a number",
        "--domain cube | simplex",
        "--bound bmi=2 | NAME=LOW:HIGH",
        "--bound bmi=2:1 | above",
        "--bound height=0:1 | height",
        "--bound bmi=0:1 --domain simplex | omit --domain",
        "--plot plot.svg | .png",
        "--output missing/model.json | no folder",
        "--output ../samples/diabetes.csv | would overwrite",
        "--plugin pom.xml | not a jar",
        "--los squared | --loss"
      })
  void refusesBadOptions(String options, String cause) {
    osga((Object[]) ("fit " + DIABETES + " " + options).split(" ", -1)).assertRefused(cause);
  }

  @Test
  void namesFromTheFileStayText() {
    String name = "a\u001b[2J\"\\\u202e";
    String table = "\"" + name.replace("\"", "\"\"") + "\",y\n5,1\n7,2\n";
    byte[] bytes = table.getBytes(UTF_8);

    assertThat(coefficients(fit(table))).containsOnlyKeys(name);
    assertThat(fit(table).out() + Outcome.withInput(bytes, "fit", "-").out())
        .doesNotContain("\u001b", "\u202e");
    assertThat(fit(table + "x,3\n").err()).contains("a\\u001b[2J").doesNotContain("\u001b");
  }

  @ParameterizedTest
  @CsvSource({"--l1, 10", "--loss, absolute", "--max-evaluations, 1"})
  void plotsWithOrWithoutABound(String option, String value) throws IOException {
    Path plot = folder.resolve("plot.png");

    Outcome outcome = osga("fit", DIABETES, option, value, "--plot", plot);

    assertThat(outcome.err()).isEmpty();
    BufferedImage image = ImageIO.read(plot.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    assertThat(Arrays.stream(pixels).filter(p -> p == 0xff0072b2).count()).isPositive();
  }

  @Test
  void aPluginAddsItsDomain() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Ones.java"),
            """
            public class Ones implements dev.osga.spi.DomainProvider {
              public String name() { return "ones"; }
              public String description() { return "all coordinates 1"; }
              public dev.osga.Domain create(dev.osga.spi.DomainOptions options) {
                return dev.osga.Domains.ofProjection(x -> java.util.Arrays.fill(x, 1));
              }
            }
            """);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
        .isZero();
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve("dev.osga.spi.DomainProvider"), "Ones");

    assertThat(osga("domains").out()).contains("l1-ball", "radius=").doesNotContain("ones");
    assertThat(osga("domains", "--plugin", folder).out()).contains("all coordinates 1");
    assertThat(coefficients(fit("x,y\n5,1\n7,9\n", "--plugin", folder, "--domain", "ones")))
        .containsEntry("x", 1.0);
  }

  /** Fahrenheit is exact in decimals, but not in doubles. The line is y = 1 + 2 celsius. */
  @Test
  void dependentColumnsAreNamed() {
    String table =
        "celsius,fahrenheit,y\n17.3,63.14,36.6\n17.3,63.14,34.6\n12.1,53.78,25.2\n0.7,33.26,2.4\n";
    Outcome outcome = fit(table);
    assertThat(solved(outcome))
        .containsEntry("status", "CERTIFIED")
        .containsEntry("dependentColumns", List.of("fahrenheit"));
    assertThat(outcome.out()).contains("column 'fahrenheit'");
    assertThat(coefficients(outcome).get("fahrenheit")).isZero();
    assertThat(coefficients(outcome).get("celsius")).isCloseTo(2, within(1e-6));
  }

  /** The models' own tests run on the vector kernels, and this on the scalar ones. */
  @ParameterizedTest
  @CsvSource({"absolute, 4", "quantile --tau 0.9, 19", "squared, 7.4"})
  void aSmallGroupIsFittedBesideVastOnes(String loss, double expected) {
    StringBuilder table = new StringBuilder("g,y\na,3\na,4\na,4\na,7\na,19\n");
    for (int i = 1; i <= 42; i++) {
      table.append(i % 2 == 0 ? "b," : "c,").append(1_234_567L * i * i).append('\n');
    }
    Object[] options = ("--categorical g --loss " + loss).split(" ", -1);
    assertThat(number(fit(table.toString(), options), "intercept"))
        .isCloseTo(expected, within(1e-3));
  }
}
