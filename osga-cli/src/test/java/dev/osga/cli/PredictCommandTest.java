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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictCommandTest {
  /** Every later release must read these files as they are. */
  private static final Path VERSION_1 = Path.of("src/test/resources/model-v1.json");

  private static final Path VERSION_2 = Path.of("src/test/resources/model-v2.json");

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
  void aVersionTwoModelAddsItsOffset() {
    String table = "log years,region,age\n0,north,0\n2,south,4\n";

    assertThat(values(predict(VERSION_2, table)))
        .containsExactly(new double[] {Math.exp(-2), Math.exp(1.5)}, within(1e-14));
    predict(VERSION_2, "region,age\nnorth,0\n").assertRefused("no column 'log years'");
  }

  @Test
  void onlyAnOffsetNeedsVersionTwo() throws IOException {
    String table = "x,t,y\n0,1,0.2\n1,1,0.5\n";

    assertThat(Files.readString(save(table, "--offset", "t"))).contains("\"formatVersion\": 2");
    assertThat(values(predict(folder.resolve("model.json"), "t,x\n3,1\n")))
        .containsExactly(new double[] {2.5}, within(1e-6));
    Path binomial = save(table, "--loss", "binomial", "--weights", "t");
    assertThat(Files.readString(binomial)).contains("\"formatVersion\": 1", "\"logistic\"");
    Outcome outcome = predict(binomial, table);
    assertThat(values(outcome)).containsExactly(new double[] {0.2, 0.5}, within(1e-3));
    assertThat(outcome.err()).contains("binomial loss 0.59677");
  }

  @Test
  void emptyRowsKeepTheirPlace() {
    Path model = save("a,y\n5,11\n7,15\n");
    double[] expected = {3, Double.NaN, 5};

    for (String table :
        List.of(
            "a,b\n1,0\n,\n\n2,0\n\n", "a\n1\n\n2\n\n", "a\n1\n\"\"\n2", "a\tb\n1\t0\n\t\n2\t0")) {
      Outcome outcome = predict(model, table);
      assertThat(values(outcome)).as(table).containsExactly(expected, within(1e-6));
      assertThat(outcome.err()).contains("1 empty row");
    }
    predict(model, "street,a\nElm,1\n# 5 Main St,2\n")
        .assertRefused("line 3", "a row or a comment");
    assertThat(values(predict(save("5,11\n7,15\n"), ",\n1,0\n,\n")))
        .containsExactly(new double[] {Double.NaN, 3, Double.NaN}, within(1e-6));
    assertThat(values(predict(save("11 1:5\n15 1:7\n"), "1:1\n\n1:2\n")))
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void positionsAreTrustedOnlyBetweenFilesOfOneShape() {
    Path model = save("5,0,11\n7,0,15\n7,1,25\n");
    double[] expected = {13};

    assertThat(values(predict(model, "1,1,0\n"))).containsExactly(expected, within(1e-6));
    assertThat(values(predict(model, "1,1\n"))).containsExactly(expected, within(1e-6));
    predict(model, "99,1,1,0\n")
        .assertRefused("4 columns", "--match 1=2,2=3 if the extra columns come first");
    assertThat(values(predict(model, "99,1,1,0\n", "--match", "1=2,2=3")))
        .containsExactly(expected, within(1e-6));
    predict(model, "99,1,1,0\n", "--match", "1=3").assertRefused("leaves out '2'");
    predict(model, ",0,1,2\n0,1,1,0\n").assertRefused("has a header");
    assertThat(values(predict(model, "b,a\n1,1\n", "--match", "1=a,2=b")))
        .containsExactly(expected, within(1e-6));
    predict(save("9,5,11\n8,7,15\n", "--ignore", 1), "5,11\n").assertRefused("2 columns");
    predict(save("1,2,3\n5,0,11\n7,0,15\n7,1,25\n", "--header"), "1,1,0\n")
        .assertRefused("no header");
  }

  @Test
  void aModelWithNoRecordOfItsHeaderIsJudgedByItsNames() throws IOException {
    Path model = save("5,11\n7,15\n");
    Files.writeString(model, Files.readString(model).replaceAll("\"(header|width)\".*", ""));

    assertThat(values(predict(model, "1,0\n"))).containsExactly(new double[] {3}, within(1e-6));
    assertThat(predict(model, "1,0\n").err()).doesNotContain("--match");
    Outcome wider = predict(model, "1,0,9\n");
    assertThat(values(wider)).containsExactly(new double[] {3}, within(1e-6));
    assertThat(wider.err()).contains("does not record the shape", "--match");
    assertThat(values(predict(model, "99,1,0\n", "--match", "1=2")))
        .containsExactly(new double[] {3}, within(1e-6));
  }

  @Test
  void codesMatchByValue() {
    Path model = save("g,y\n01,1\n2.0,2\n9007199254740993,3\n", "--categorical", "g");

    assertThat(values(predict(model, "g\n1.0\n2\n")))
        .containsExactly(new double[] {1, 2}, within(1e-6));
    predict(model, "g\n9007199254740992\n").assertRefused("no category");
    predict(save("g,y\n1.1,1\n1.10,2\n", "--categorical", "g"), "g\n1.100\n")
        .assertRefused("no category");
  }

  @Test
  void aModelRemembersThatMissingIsACategory() {
    Path model =
        save("x,g,y\n1,a,1\n1,NA,2\n1,,3\n2,a,1\n", "--categorical", "g", "--missing-as-category");

    assertThat(values(predict(model, "x,g\n1,\n1,NA\n")))
        .containsExactly(new double[] {3, 2}, within(1e-6));
  }

  @Test
  void aFitThatEndedShortIsNoted() {
    Path model = folder.resolve("model.json");
    osga("fit", DIABETES, "--loss", "max", "--max-evaluations", 3, "--output", model);

    assertThat(osga("predict", model, DIABETES).err()).contains("ended short", "EVALUATION_LIMIT");
    assertThat(predict(VERSION_1, "age,unit price,city\n4,4,Oslo\n").err()).isEmpty();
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
    predict(model, "1 0:1\n").assertRefused("counts its indices from 0", "--zero-based");
    assertThat(values(predict(model, "1 0:1 2:1\n", "--zero-based")))
        .containsExactly(new double[] {3}, within(1e-6));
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
          "formatVersion": 1 | "formatVersion": 4 | a newer osga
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

  private Path save(String table, Object... options) {
    Path model = folder.resolve("model.json");
    solved(fit(table, Stream.concat(Stream.of("--output", model), Stream.of(options)).toArray()));
    return model;
  }

  private static double[] values(Outcome outcome) {
    return outcome.predictions();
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
