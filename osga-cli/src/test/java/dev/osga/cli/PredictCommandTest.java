package dev.osga.cli;

import static dev.osga.cli.Commands.DIABETES;
import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.number;
import static dev.osga.cli.Commands.solved;
import static dev.osga.cli.Outcome.osga;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictCommandTest {
  /** Every later release must read this file as it is. */
  private static final Path VERSION_1 = Path.of("src/test/resources/model-v1.json");

  @TempDir Path folder;

  @Test
  void aVersionOneModelMatchesColumnsByName() {
    Outcome outcome =
        predict(VERSION_1, "City;note;Unit  Price;AGE;bought\nZürich;a;4;2;yes\nOslo;b;8;2;yes\n");

    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).hasSize(3).startsWith("probability,class");
    assertThat(first(lines.get(1))).isCloseTo(1 / (1 + Math.exp(-1)), within(1e-15));
    assertThat(first(lines.get(2))).isCloseTo(1 / (1 + Math.exp(2)), within(1e-15));
    assertThat(lines.get(1)).endsWith(",yes");
    assertThat(lines.get(2)).endsWith(",no");
    assertThat(outcome.err()).contains("logistic loss 1.220094849, accuracy 0.5 over 2 rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "quantile --tau 0.2", "huber --delta 20", "max", "poisson"})
  void theLossOnTheFittedDataIsTheObjective(String loss) throws IOException {
    Path model = folder.resolve("model.json");
    Path csv = folder.resolve("out.csv");
    Object[] options = ("--categorical sex --output=" + model + " --loss " + loss).split(" ", -1);
    double objective = number(fit(Files.readAllBytes(DIABETES), options), "objective");

    Outcome outcome = osga("predict", model, DIABETES, "--output", csv);

    String measured = outcome.err().replaceAll("(?s).* loss (\\S+) over 442 rows.*", "$1");
    assertThat(Double.parseDouble(measured)).isCloseTo(objective, withinPercentage(1e-6));
    assertThat(Files.readAllLines(csv)).hasSize(443).startsWith("prediction");
  }

  @Test
  void droppedRowsKeepTheirPlace() {
    String table = "age,unit price,city\n1,1,Paris\n4,4,Oslo\n";

    predict(VERSION_1, table).assertRefused("line 2", "no category 'Paris'");
    assertThat(predict(VERSION_1, table, "--drop-bad-rows").out())
        .isEqualTo("probability,class\n\"\",\"\"\n0.5,no\n");
  }

  @Test
  void aMissingColumnIsNamed() {
    predict(VERSION_1, "age,city\n1,Oslo\n").assertRefused("no column 'unit price'");
    predict(VERSION_1, "1 1:2 2:3\n").assertRefused("fitted to a table");
  }

  @Test
  void libsvmColumnsAreMatchedByIndex() {
    Path model = folder.resolve("model.json");
    solved(fit("2 1:1\n3 2:1\n5 3:1\n", "--no-intercept", "--output", model));

    Outcome outcome = predict(model, "3:2 9:1\n");

    assertThat(first(outcome.out().lines().toList().get(1))).isCloseTo(10, within(1e-6));
    assertThat(outcome.err()).contains("'9'").doesNotContain("loss");
    predict(model, "1 0:1\n").assertRefused("counts its indices from 0");
  }

  @Test
  void labelsStayTextInASpreadsheet() {
    Path model = folder.resolve("model.json");
    String table = "x,y\n9,=1+1\n1,-1\n";
    solved(fit(table, "--loss", "hinge", "--l2", 1, "--output", model));

    Outcome outcome = predict(model, table);

    assertThat(outcome.out()).startsWith("score,class\n").contains(",'=1+1\n", ",-1\n");
    assertThat(outcome.err()).contains("accuracy 1 over 2 rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "formatVersion": 1 | "formatVersion": 2 | a newer osga
          osga-linear-model  | other              | is not a model
          "age": 0.5         | "age": null        | must be a finite number
          "age": 0.5         | "age": 1e999       | must be a finite number
          "age"              | "unit price"       | given twice
          "age"              | "city"             | each column once
          "no",              | "yes",             | two different labels
          "logistic"         | "huber"            | delta
          "fit": {           | "fit": {"a": {     | cut short
          """)
  void aDamagedModelIsRefused(String part, String damage, String cause) throws IOException {
    String text = Files.readString(VERSION_1).replace(part, damage);

    predict(Files.writeString(folder.resolve("bad.json"), text), "age\n1\n").assertRefused(cause);
  }

  @Test
  void deepJsonIsRefused() throws IOException {
    Path model = Files.writeString(folder.resolve("deep.json"), "{\"a\":" + "[".repeat(100_000));

    predict(model, "x\n1\n").assertRefused("nested deeper than the limit of 32");
  }

  private static Outcome predict(Path model, String data, String... options) {
    Object[] args = new Object[3 + options.length];
    args[0] = "predict";
    args[1] = model;
    args[2] = "-";
    System.arraycopy(options, 0, args, 3, options.length);
    return Outcome.withInput(data.getBytes(UTF_8), args);
  }

  private static double first(String line) {
    return Double.parseDouble(line.split(",", -1)[0]);
  }
}
