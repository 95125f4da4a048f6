package dev.osga.cli;

import static dev.osga.cli.Commands.coefficients;
import static dev.osga.cli.Commands.fit;
import static dev.osga.cli.Commands.number;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.osga.cli.text.InputLimits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that need a decision, a note or a refusal. In the tables below, / ends a line. */
class DataFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `"x" "y"/"1" 5 11/"2" 7 15/"3" 2 5`       =>                   => row index
          id,x,y/1,5,11/2,7,15/3,2,5                =>                   => row index
          Sales, 2024/x,y/5,11/7,15                 =>                   => line 2 is the header
          Sales, north/x,y/5,11/7,15                => --skip-lines 1    =>
          `# x y/5 11/7 15`                         =>                   => comment on line 1
          `# x y/5 11/7 15`                         => --header          =>
          `# x y/5 11/7 15`                         => --header --skip-lines 0 =>
          `#,x,y/4,5,11/9,7,15`                     =>                   => row index
          `# x y/1 5.0 11/2 7.0 15`                 =>                   => row index
          `#    x  y/40   5 11/90   7 15`           =>                   => row index
          `#   n     x y/   40     5 11/   90     7 15` => --ignore n    => comment on line 1
          sep=;/x;y/5;11/7;15                       =>                   =>
          | x | y |/|---|---|/| 5 | 11 |/| 7 | 15 | =>                   =>
          ,x,y,/,5,11,/,7,15,                       =>                   =>
          x,y/5,11/# later/7,15                     =>                   => 1 comment line
          x;y/1.000;2.001/3.000;6.001               => --decimal comma   =>
          x;y/1.000,5;2.002/3.000;6.001             =>                   =>
          ` Y  ,x/11,5/15,7`                        => --target y        =>
          x,y/kg,m/5,11/7,15/9                      => --drop-bad-rows   => dropped 2 of 4 rows
          n,x,y/#1,5,11/#2,7,15                     => --ignore n        =>
          n,x,y/a,5,11/Total,7,15                   => --columns x       => labelled 'Total'
          """)
  void findsTheLineOfSlopeTwo(String text, String options, String note) {
    Outcome outcome = run(text, options);

    assertThat(coefficients(outcome)).containsOnlyKeys("x");
    assertThat(coefficients(outcome).get("x")).isCloseTo(2, within(1e-6));
    assertThat(Commands.number(outcome, "intercept")).isCloseTo(1, within(1e-3));
    if (note == null) {
      assertThat(outcome.err()).isEmpty();
    } else {
      assertThat(outcome.err()).contains(note);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ``                           =>                 => is empty
          x,y                          =>                 => no rows of data
          x/5/7                        =>                 => no column to predict from
          x;y/1.234;2/2.500;4          =>                 => ambiguous; give --decimal point
          x;y/1.5;2/2,5;4              =>                 => one decimal mark
          x,y/1,5,3,2/2,5,4,1          =>                 => the rows below have 4
          x,y/7,5,3/2,5,4              =>                 => one more cell
          x,y/5,3/6,4,1/7,2            =>                 => line 3: the row has 3 cells
          x,y/5,3/6,"4/1,9             =>                 => line 3: a quote is never closed
          x,2019,2020/7,1,2/8,2,5      =>                 => give --header
          red,a/blue,b/red,b           => --categorical 1 => --no-header
          Sales, north/x,y/5,3/6,4     =>                 => --skip-lines 1
          my x  y/5 3/6 4              =>                 => quote names
          x,x,y/1,5,3/7,6,4            =>                 => --ignore 2
          x,y/5,3/6,4                  => --target z      => its columns are 'x', 'y'
          c,y/red,3/blue,4             =>                 => --categorical c
          c,y/red,3/NA,4               => --categorical c => --missing-as-category
          x,y/a,3/b,4                  => --drop-bad-rows => 2 of 2 rows cannot be used
          x,y/5,a/6,b/7,c              => --loss hinge    => line 4, column 'y': 'c' is a third
          x,y/5,a/6,a                  => --loss hinge    => every row has 'a'
          x,y/5,1/6,-2                 => --loss poisson  => line 3, column 'y'
          x,w,y/5,1,3/6,-1,4           => --weights w     => line 3, column 'w'
          x,y/5,1/6,3                  => --loss binomial => successes divided by trials
          x,y/5,3/6,4                  => --ignore p,x,q  => no columns 'p', 'q'
          x,y/5,3/6,4                  => --last-line 0   => --last-line must be
          x,y/5,3/6,4                  => --offset y --target y => the same column
          x,y/5,3/6,4                  => --unpenalized y => no coefficient for 'y'
          @relation r/@attribute x real =>                => no line @data
          x,y/1e308,1/-1e308,2         =>                 => column 'x'
          1 1:2/2 1:2 1:3              =>                 => line 2: the index 1 is given twice
          1 1:2/2 -1:3                 =>                 => line 2: the index in '-1:3'
          1 1:2/2 1:nan                =>                 => line 2: the value in '1:nan'
          1 1:2/2 1:3/2 1:             =>                 => line 3: the value in '1:'
          1,2 1:2/1 2:3                =>                 => not a single label
          1 1:2/2 1000000001:3         =>                 => past the limit of 1000000000
          1 1:2/2 999999999:3          => --domain simplex => MB of memory
          1 1:2/2 2:3                  => --target y      => --format csv
          """)
  void refusesWithTheCause(String text, String options, String cause) {
    run(text, options).assertRefused(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#           x  mean y/ 2001  1  5.0    11.0/ 2001  2  7.0    15.0",
        "#       x  mean y/ 2001  5.0    11.0/ 2002  7.0    15.0",
        "# x y/2001 5 11/2002 7 15"
      })
  void aCommentThatDoesNotLineUpIsNoHeader(String text) {
    run(text, "--columns x").assertRefused("comment on line 1 is no header", "no column 'x'");
  }

  @Test
  void namesBinaryFiles() throws IOException {
    fit("PK\3\4...").assertRefused("spreadsheet");
    fit("\u00d0\u00cf\u0011\u00e0...".getBytes(ISO_8859_1)).assertRefused("spreadsheet (.xls)");
    fit("x,y\n1,2\n3,\0").assertRefused("line 3", "binary");
    byte[] packed = Commands.gzip("x,y\n1,2\n3,4\n".getBytes(UTF_8));
    fit(Arrays.copyOf(packed, packed.length - 5)).assertRefused("gzip", "cut short");
  }

  @Test
  void saysWhichCodePageItAssumedAndTakesAnother() {
    byte[] czech = "výška,čas,y\n5,1,3\n6,2,4\n".getBytes(Charset.forName("windows-1250"));

    assertThat(fit(czech).err()).contains("windows-1252", "--encoding");
    assertThat(coefficients(fit(czech, "--encoding", "cp1250"))).containsOnlyKeys("výška", "čas");
  }

  @Test
  void readsArffWithNominalAndSparseRows() {
    String header =
        "% a remark\n".repeat(150)
            + """
      @RELATION 'two groups'
      @ATTRIBUTE 'unit price' REAL
      @attribute group {7, 'it\\'s, odd',NA}
      @attribute y numeric

      @DATA
      """;
    String rows =
        """
      5,7,11
      {0 7, 2 15} % the first group
      {1 NA, 2 21}
      3, 'it\\'s, odd', 17
      """;
    Map<String, Double> fitted = coefficients(fit(header + rows));

    assertThat(fitted).containsOnlyKeys("unit price", "group=it's, odd", "group=NA");
    assertThat(fitted.get("unit price")).isCloseTo(2, within(1e-6));
    assertThat(fitted.get("group=it's, odd")).isCloseTo(10, within(1e-6));
    assertThat(fitted.get("group=NA")).isCloseTo(20, within(1e-6));
    fit(header + rows + "?,7,1").assertRefused("line 161, column 'unit price'");
    fit(header + "5,7,11,{2}").assertRefused("line 157", "--weights");
    fit(header + "{3 1}").assertRefused("line 157", "index");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {
        "5,cc,a,1,0 => 'cc' is not among the declared",
        "5,a,a,1,2 => '2' is not among the declared",
        "{0 1,0 50,2 a} => the index 0 is given twice"
      })
  void arffRowsMustKeepToTheDeclarations(String row, String cause) {
    String file =
        "@relation r/@attribute x real/@attribute c {a,b}/@attribute unused {a}"
            + "/@attribute id string/@attribute y {0,1}/@data/0,a,other,7,0/1,a,a,8,1/1,b,a,9,0/";
    run(file + row, "--ignore unused,id").assertRefused("line 11", cause, "--drop-bad-rows");
    assertThat(number(run(file + row, "--ignore unused,id --drop-bad-rows"), "rows")).isEqualTo(3);
    run(file, "--ignore unused").assertRefused("declared a string", "--ignore id");
  }

  @Test
  void aHeaderOfNumbersIsFoundOrAskedAbout() {
    String rows = "\"a\",5,11\n\"b\",7,15\n";

    assertThat(coefficients(fit("\"\",\"10\",\"20\"\n" + rows))).containsOnlyKeys("10");
    fit(",400,450\n" + rows).assertRefused("line 1", "--header");
    fit("land,1990,2000\n" + rows, "--ignore", 1).assertRefused("years", "--header");
    assertThat(coefficients(fit("land,1990,2000\n" + rows, "--ignore", "land")))
        .containsOnlyKeys("1990");
    assertThat(coefficients(fit("400,450\n5,11\n7,15\n", "--target", 450))).containsOnlyKeys("400");
    assertThat(number(fit("1990,2000,1\n1991,2001,5\n1995,1999,2\n"), "rows")).isEqualTo(3);
  }

  @Test
  void aTitleWinsOverThePositionOfAnUnnamedColumn() {
    Outcome outcome = fit(",0,1\n0,5,11\n1,7,15\n", "--target", 1);

    assertThat(coefficients(outcome)).containsOnlyKeys("0");
    assertThat(coefficients(outcome).get("0")).isCloseTo(2, within(1e-6));
  }

  @Test
  void aCodeWithAZeroFractionIsTheSameCategory() {
    Outcome outcome = fit("c,y\n1,1\n2,5\n2.0,7\n02,9\n", "--categorical", "c");

    assertThat(coefficients(outcome)).containsOnlyKeys("c=2", "c=02");
    assertThat(coefficients(outcome).get("c=2")).isCloseTo(5, within(1e-6));
    assertThat(outcome.err()).contains("two categories", "'2.0' is taken for '2'", "quotes");
  }

  @Test
  void quotedCodesAreText() {
    Outcome outcome = run("c,y/\"25\",1/\"25.0\",5/25.00,7/25,1", "--categorical c");
    assertThat(coefficients(outcome)).containsOnlyKeys("c=25.0", "c=25.00");
    assertThat(coefficients(outcome).get("c=25.0")).isCloseTo(4, within(1e-6));
    assertThat(outcome.err()).contains("two categories").doesNotContain("taken for");
  }

  @Test
  void rowsOfWeightZeroMakeNoCategoryAndNoClass() {
    Outcome outcome =
        run("g,w,y/a,0,50/b,0,9/b,1,10/b,1,12/c,2,21/d,0,3", "--categorical g --weights w");
    assertThat(number(outcome, "intercept")).isCloseTo(11, within(1e-6));
    assertThat(coefficients(outcome)).containsOnlyKeys("g=c");
    assertThat(coefficients(outcome).get("g=c")).isCloseTo(10, within(1e-6));
    String labels = "x,w,y/0,0,maybe/0,1,yes/0,1,no/1,3,yes/1,1,no";
    assertThat(coefficients(run(labels, "--weights w --loss logistic")).get("x"))
        .isCloseTo(Math.log(3), within(1e-4));
    run("g,w,y/a,0,1/b,0,2", "--categorical g --weights w").assertRefused("positive weight");
  }

  @Test
  void hashedIndicesGetOnlyTheColumnsInUse() {
    Outcome outcome = fit("4 7:2\n9 50000000:3\n", "--no-intercept");

    assertThat(coefficients(outcome)).containsOnlyKeys("7", "50000000");
    assertThat(coefficients(outcome).get("50000000")).isCloseTo(3, within(1e-6));
  }

  @Test
  void refusesInputPastTheLimits() throws IOException {
    fit("1".repeat(InputLimits.LINE_LENGTH + 1)).assertRefused("line 1", "limit");
    fit("1,".repeat(InputLimits.COLUMNS) + "1").assertRefused("limit of 1000000 columns");
    byte[] blank = (" ".repeat(9_999) + "\n").repeat(10_100).getBytes(UTF_8);
    fit(Commands.gzip(blank), "--skip-lines", 20_000).assertRefused("limit for gzip");
  }

  private static Outcome run(String text, String options) {
    Object[] words = options == null ? new Object[0] : options.split(" ", -1);
    return fit(text.replace('/', '\n'), words);
  }
}
