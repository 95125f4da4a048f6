package dev.osga.cli;

import static dev.osga.cli.Commands.coefficients;
import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.number;
import static dev.osga.cli.Commands.solved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows the advice of each refusal, and checks the fit. In the tables below, / ends a line. */
class AdviceTest {
  private static final String PASTE = "add these options: ";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          x,y/5,11/#DIV!,3/7,15/9,19                       => 3 => x
          x,y/5,11/oops,3/7,15/6,/9,19/1,2,3               => 3 => x
          x,y/5,11/-,3/-,4/-,1/7,15                        => 2 => x
          x,y/5,11/<2,3/<2,4/7,15/9,19/8,17                => 4 => x
          x,y/kg,m/5,11/7,15                               => 2 => x
          x,y/5,11/7,15//Source: a survey                  => 2 => x
          name,x,y/Ann,5,11/Bo,7,15/Cy,9,19                => 3 => x
          x,share,y/5,3%,11/7,3%,15/9,4%,19/8,4%,17        => 4 => x
          x,rare,y/5,,11/7,1,15/9,,19/8,NA,17              => 4 => x
          x,y,name/5,11,Ann/7,15,Bo/9,19,Cy                => 3 => x
          x,c,y/5,a,11/7,a,15/9,NA,20/8,,30                => 4 => x c= c=NA
          x,c,y/5,2,11/6,4+,20/7,2,15/9,4+,26/8,2,17       => 5 => x c=4+
          x,it's,"p,q",y/5,a,u,11/7,a,u,15/9,b,u,1/8,a,v,3 => 4 => x it's=b p,q=v
          x,y/2020-02-28,1/2020-03-01,5/2020-03-02,./2020-03-03,9 => 3 => x
          y,x/1,2020-02-28/5,2020-03-01/9,2020-03-03       => 3 => x
          x,x,x,y/5,1,1,11/7,1,1,15                        => 2 => x
          """)
  void theSecondRunFindsTheSlopeOfTwo(String text, int rows, String names) {
    Outcome second = follow(text.replace('/', '\n'));

    assertThat(number(second, "rows")).isEqualTo(rows);
    assertThat(coefficients(second).get("x")).isCloseTo(2, within(1e-4));
    assertThat(coefficients(second).keySet()).containsExactlyInAnyOrder(names.split(" "));
  }

  @Test
  void aCensusTableWithNoHeaderTakesTwoRuns() {
    String table =
        rows(
            600,
            i ->
                String.join(
                    ", ",
                    "" + (20 + i % 41),
                    pick(i, "Private", "?", "State-gov"),
                    pick(i / 3, "HS-grad", "11th", "7th-8th"),
                    "" + i % 17,
                    pick(i / 9, "Cuba", "?"),
                    pick(i * i / 7, "<=50K", ">50K")));

    Outcome second = follow(table);

    assertThat(solved(second))
        .containsEntry("rows", 600.0)
        .containsEntry("classes", List.of("<=50K", ">50K"));
    assertThat(coefficients(second))
        .containsOnlyKeys("1", "2=?", "2=State-gov", "3=7th-8th", "3=HS-grad", "4", "5=?");
  }

  @Test
  void namesDatesAndQuantitiesNeverBecomeCategories() {
    String table =
        "ticket,day,mass,x,y\n"
            + rows(
                200,
                i ->
                    String.join(
                        ",",
                        (i % 4 == 0 ? "PC " : "") + (1000 + i),
                        "%02d/01/%d".formatted(1 + i % 28, 1900 + i),
                        i % 30 + " kg",
                        "" + i % 7,
                        "" + 2 * (i % 7)));

    Outcome second = follow(table);

    assertThat(number(second, "rows")).isEqualTo(200);
    assertThat(coefficients(second)).containsOnlyKeys("x");
  }

  @Test
  void groupsInTheLastColumnBecomeInputs() {
    String table = "y,g\n1,a\n1,a\n3,b\n6,c\n";

    fit(table).assertRefused("the last column, 'g', was taken as the target");
    assertThat(coefficients(follow(table)).get("g=c")).isCloseTo(5, within(1e-4));
  }

  @Test
  void lossesAreCountedByColumn() {
    String table = "x,c,d,y\n5,NA,u,11\n7,a,NA,15\n9,NA,u,19\n";
    Outcome first = fit(table, "--categorical", "c,d", "--drop-bad-rows");

    first.assertRefused("2 in 'c', 1 in 'd'");
    assertThat(number(follow(table, "--categorical", "c,d", "--drop-bad-rows"), "rows"))
        .isEqualTo(3);
    assertThat(fit(table + "1,a,u,3\n2,b,u,5\n", "--categorical", "c,d", "--drop-bad-rows").err())
        .contains("dropped 3 of 5", "2 in 'c', 1 in 'd'", "--missing-as-category");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {
        "x,y/5%,1/7%,2 => squared",
        "x,y/5,$1/7,$2 => squared",
        "x,y/5,1/7,0/8,4 => binomial",
        "x,z,y/5,,1/,7,2 => squared"
      })
  void noOptionsAreOfferedWhereNoneGiveTheRightFit(String text, String loss) {
    Outcome outcome = fit(text.replace('/', '\n'), "--loss", loss);

    outcome.assertRefused("line ");
    assertThat(outcome.err()).doesNotContain(PASTE, "--drop-bad-rows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/Yearly/x,y", "Yearly,/x,y", "/u,v", "/2020/x,y"})
  void aSecondTableIsNeverMerged(String between) {
    String table = ("x,y/5,11/7,15/9,19/" + between + "/1,0/2,-1").replace('/', '\n');
    Outcome first = fit(table, "--drop-bad-rows");

    first.assertRefused("a second table starts at line " + (between.startsWith("/") ? 6 : 5));
    assertThat(slope(fit(table, option(first, "--last-line")))).isCloseTo(2, within(1e-6));
  }

  @Test
  void aLongerAndWiderSecondTableDoesNotHideTheFirst() {
    String table = "x,y\n5,11\n7,15\n\nYearly\na,b,c,d\n" + "1,2,3,4\n".repeat(9);

    assertThat(slope(fit(table, option(fit(table), "--last-line")))).isCloseTo(2, within(1e-6));
  }

  @Test
  void theSecondTableCanBeRead() {
    String table = "x,y\n1,0\n2,0\n\nYearly\nx,y\n5,11\n7,15\n";

    assertThat(slope(fit(table, option(fit(table), "--skip-lines")))).isCloseTo(2, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y", "u,v", "/Yearly"})
  void joinedFilesMayBeOneTableOrTwo(String between) {
    String table = ("x,y/5,11/7,15/" + between + "/8,17/9,19").replace('/', '\n');
    Outcome first = fit(table);
    Outcome joined = fit(table, "--drop-bad-rows");

    first.assertRefused("a second table may start");
    assertThat(number(fit(table, option(first, "--last-line")), "rows")).isEqualTo(2);
    assertThat(number(joined, "rows")).isEqualTo(4);
    assertThat(joined.err()).contains("a second table may start");
  }

  @ParameterizedTest
  @ValueSource(strings = {"E,e,,", "North,,,/E,e,,", "/E,e,,", "E,e", "North,,,/E,e,withheld,"})
  void aRowWithANameAndNoNumbersStartsNoTable(String gaps) {
    String table = ("name,code,x,y/A,a,5,11/B,b,7,15/" + gaps + "/C,c,8,17/D,d,9,19");
    Outcome second = follow(table.replace('/', '\n'), "--ignore", "name,code");
    assertThat(number(second, "rows")).isEqualTo(4);
    assertThat(slope(second)).isCloseTo(2, within(1e-6));
    assertThat(second.err()).doesNotContain("second table");
    assertThat(fit("name,x,y\nE,,\nA,5,11\nB,7,15\n", "--ignore", "name").err())
        .doesNotContain("--skip-lines");
  }

  @Test
  void adviceThatLosesRowsSaysHowMany() {
    String table = "x,y\n5,11\n7,15\nu,v\n" + "8,17\n".repeat(200);
    fit(table).assertRefused("2 of the 203 rows");
    assertThat(fit(table, "--drop-bad-rows").err()).contains("2 of the 203 rows");
    fit("x,y\n5,11\n7,15\n" + "8,\n".repeat(9)).assertRefused("drop them and keep only 2");
  }

  @Test
  void aTotalCanBeLeftOut() {
    String table = "n,x,y\na,5,11\nb,7,15\nTotal,12,26\n";
    List<Object> options = new ArrayList<>(List.of("--ignore", "n"));
    options.addAll(List.of(option(fit(table, options.toArray()), "--last-line")));

    assertThat(slope(fit(table, options.toArray()))).isCloseTo(2, within(1e-6));
  }

  @Test
  void ratesTakenForClassesPointToTheBinomialLoss() {
    String table = "x,n,rate\n0,50,0.2\n0,150,0.2\n1,80,0.5\n";
    Outcome first = fit(table, "--loss", "logistic", "--weights", "n");

    assertThat(first.err()).contains("taken for class labels", "--loss binomial");
    fit(table + "1,10,0.6\n", "--loss", "logistic").assertRefused("--loss binomial");
    assertThat(slope(fit(table, "--loss", "binomial", "--weights", "n", "--tolerance", 1e-11)))
        .isCloseTo(Math.log(4), within(1e-4));
  }

  @Test
  void anOffsetThatLooksLikeAnExposureIsNoted() {
    Object[] options = {"--loss", "poisson", "--offset", "t"};
    for (String exposure : List.of("120.5", "3", "1")) {
      String table = "x,t,y\n0,0.5,3\n0,%s,9\n1,0.25,4\n".formatted(exposure);
      assertThat(fit(table, options).err()).contains("'t'", "natural logarithm");
    }
    assertThat(fit("x,t,y\n0,0,3\n0,11.51,9\n1,2.3,4\n", options).err()).isEmpty();
  }

  /** Runs a fit that is refused, and again with the options that end the message. */
  private static Outcome follow(String table, String... given) {
    Outcome first = fit(table, (Object[]) given);
    first.assertRefused("standard input");
    Matcher advice =
        Pattern.compile("(?:" + PASTE + "|first of each with )(.*)").matcher(first.err());
    assertThat(advice.find()).as(first.err()).isTrue();
    List<String> options = new ArrayList<>(List.of(given));
    // Splits as a shell does.
    Pattern.compile("('[^']*'|\\\\'|[^\\s'])+")
        .matcher(advice.group(1))
        .results()
        .forEach(word -> options.add(word.group().replaceAll("'([^']*)'|\\\\(')", "$1$2")));
    return fit(table, options.toArray());
  }

  private static Object[] option(Outcome outcome, String name) {
    Matcher value = Pattern.compile(name + " (\\d+)").matcher(outcome.err());
    assertThat(value.find()).as(outcome.err()).isTrue();
    return new Object[] {name, value.group(1)};
  }

  private static double slope(Outcome outcome) {
    return coefficients(outcome).get("x");
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
  }

  private static String pick(int index, String... choices) {
    return choices[index % choices.length];
  }
}
