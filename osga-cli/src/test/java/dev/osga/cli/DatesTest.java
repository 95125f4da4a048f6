package dev.osga.cli;

import static dev.osga.cli.Commands.coefficients;
import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.number;
import static dev.osga.cli.Commands.solved;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each table, y is the number of days since 2000-01-01, which is day 10,957. */
class DatesTest {
  private static final String DAY_FIRST = "t,y\n31/12/1999,-1\n1/2/2000,31\n01/03/2000,60\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t                     | 2000-01-01           | 2000-03-01             | 60
          t                     | 20000101             | 19991231               | -1
          t                     | 2000-01              | 2001-01                | 366
          t                     | 2000-01-01T00:00:00Z | 2000-01-02 12:00       | 1.5
          t                     | 2000-01-01T02:00+02  | 2000-01-02T00:00-06:00 | 1.25
          t=d.M.yyyy            | 01.01.2000           | 1.2.2000               | 31
          t=M/d/yy h:mm a       | 1/1/00 12:00 AM      | 1/2/00 6:00 pm         | 1.75
          t=MMM d, yyyy         | Jan 1, 2000          | FEB 29, 2000           | 59
          t=yyyyQQQ             | 2000Q1               | 2000Q2                 | 91
          """)
  void datesCountDaysFrom1970(String request, String first, String second, double days) {
    Outcome outcome = fit("t;y\n%s;0\n%s;%s\n".formatted(first, second, days), "--date", request);
    assertThat(coefficients(outcome).get("t")).isCloseTo(1, within(1e-9));
    assertThat(number(outcome, "intercept")).isCloseTo(-10_957, within(1e-5));
    assertThat(outcome.err()).contains("days since 1970-01-01");
  }

  @Test
  void dayAndMonthAreNeverGuessed() {
    fit(DAY_FIRST).assertRefused("--date t=d/M/yyyy or =M/d/yyyy");
    fit(DAY_FIRST, "--date", "t").assertRefused("no date of the form yyyy-MM-dd", "t=d/M/yyyy");
    fit(DAY_FIRST, "--date", "t=M/d/yyyy").assertRefused("line 2", "'31/12/1999' is no date");
    fit("t,y\n2001-02-29,1\n2001-03-01,2\n", "--date", "t").assertRefused("line 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd/mm/yyyy", "d/M", "d/M/YYYY", "yyyy-ww", "d/M/yyyy hh:mm", "{", ""})
  void aPatternThatLosesAFieldIsRefused(String pattern) {
    fit(DAY_FIRST, "--date", "t=" + pattern).assertRefused("no whole pattern");
  }

  @Test
  void onlyAnInputCanBeTime() {
    String table = "x,y,t\n1,0,2000-01-01\n3,1,2000-01-02\n2,2,2000-01-03\n";
    assertThat(solved(fit(table, "--date", "t"))).containsEntry("target", "y");
    fit(table, "--date", "t", "--target", "t").assertRefused("cannot be the target");
    fit(table, "--date", "t", "--categorical", "t").assertRefused("--date names 't'");
    fit("y,t,g\n1,2000-01-01,a\n2,2000-01-02,b\n4,2000-01-03,c\n", "--date", "t")
        .assertRefused("--target y");
    fit("1 1:2\n2 1:3\n", "--date", 1).assertRefused("LIBSVM");
  }

  @Test
  void predictionKeepsTheScaleInAnyForm() throws IOException {
    Path model = folder.resolve("model.json");
    solved(fit(DAY_FIRST, "--date", "t=d/M/yyyy", "--output", model));
    assertThat(Files.readString(model)).contains("\"formatVersion\": 3");
    double[] expected = {32};
    assertThat(predict(model, "t\n2/2/2000\n").predictions())
        .containsExactly(expected, within(1e-6));
    predict(model, "t\n2000-02-02\n").assertRefused("no date of the form d/M/yyyy");
    assertThat(
            predict(model, "day\n2000-02-02\n", "--date", "day", "--match", "t=day").predictions())
        .containsExactly(expected, within(1e-6));
    assertThat(predict(model, arff("20000202,0")).predictions())
        .containsExactly(expected, within(1e-6));
    Files.writeString(model, Files.readString(model).replace("d/M/yyyy", "d/M"));
    predict(model, "t\n2/2\n").assertRefused("damaged");
  }

  @Test
  void anArffDateIsTime() {
    Outcome outcome = fit(arff("19991230,-2\n19991231,-1\n20000101,0"));
    assertThat(coefficients(outcome).get("t")).isCloseTo(1, within(1e-9));
    fit(arff("20000101,0\n20001301,1")).assertRefused("line 6", "no date");
  }

  private static String arff(String rows) {
    return "@relation r\n@attribute t date yyyyMMdd\n@attribute y real\n@data\n" + rows + "\n";
  }

  private static Outcome predict(Path model, String data, Object... options) {
    return Outcome.withInput(
        data.getBytes(UTF_8),
        Stream.concat(Stream.of("predict", model, "-"), Stream.of(options)).toArray());
  }
}
