package dev.osga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.Feature;
import dev.osga.cli.text.NumberScanner;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Writes random numbers in random dialects, and reads them back to the bit. */
@PropertyDefaults(tries = 250, shrinking = ShrinkingMode.OFF)
class ReaderPropertiesTest {
  private static final List<String> NAMES =
      List.of("Größe", "unit price", "a,b", "say \"x\"", "c;d", "x1", "y");

  @Property(seed = "1")
  void aTableIsReadBackInAnyDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] values = values(random);
    boolean header = random.nextInt(4) > 0;
    String text = table(values, header, random);

    Dataset data = Commands.read(encode(text, random));

    assertThat(cells(data)).as(text).isDeepEqualTo(values);
    if (header) {
      assertThat(data.features().stream().map(Feature::name))
          .containsExactlyElementsOf(NAMES.subList(0, values[0].length - 1));
    }
  }

  @Property(seed = "2")
  void libsvmIsReadBackAndStaysSparse(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] values = values(random);
    int base = random.nextInt(2);
    String text = libsvm(values, base, random);

    Dataset data = Commands.read(encode(text, random));

    assertThat(cells(data)).as(text).isDeepEqualTo(values);
    assertThat(data.matrix().isSparse()).isTrue();
    assertThat(data.features().get(0).name()).isEqualTo(Integer.toString(base));
  }

  @Property(seed = "3", tries = 1000)
  void damagedInputIsReadOrRefusedByName(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] values = values(random);
    String text = random.nextBoolean() ? table(values, true, random) : libsvm(values, 1, random);
    byte[] bytes = encode(text, random);
    byte[] noise = "\",;\t \n\r#:.-e9\0".getBytes(UTF_8);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? noise[random.nextInt(noise.length)] : (byte) random.nextInt();
    }
    int length = random.nextInt(3) == 0 ? random.nextInt(bytes.length) : bytes.length;

    try {
      Dataset data = Commands.read(Arrays.copyOf(bytes, length));
      assertThat(data.targets()).hasSize(data.matrix().rows()).doesNotContain(Double.NaN);
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith("standard input");
    }
  }

  @Property(seed = "4")
  void aSpoiltCellIsNamedOrItsRowIsDropped(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] values = values(random);
    int row = 1 + random.nextInt(values.length - 1);
    int column = random.nextInt(values[0].length);
    List<String> lines = new ArrayList<>();
    lines.add(String.join("\t", NAMES.subList(0, values[0].length)));
    for (int i = 0; i < values.length; i++) {
      String[] cells = Arrays.stream(values[i]).mapToObj(Double::toString).toArray(String[]::new);
      if (i == row) {
        cells[column] = pick(random, "", "NA", "inf", "1e999", "0x10", "1d", "5%", "1-2", "1.2.3");
      }
      lines.add(String.join("\t", cells));
    }
    byte[] bytes = String.join("\n", lines).getBytes(UTF_8);

    Commands.fit(bytes).assertRefused("line " + (row + 2), "'" + NAMES.get(column) + "'");
    List<double[]> others = new ArrayList<>(List.of(values));
    others.remove(row);
    assertThat(cells(Commands.read(bytes, "--drop-bad-rows")))
        .isDeepEqualTo(others.toArray(double[][]::new));
  }

  @Property(seed = "5", tries = 3000)
  void numbersAreRoundedAsJavaRoundsThem(@ForAll long seed) {
    Random random = new Random(seed);
    double size = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
    String format = "%." + random.nextInt(20) + pick(random, "f", "e");
    String text = String.format(Locale.ROOT, format, size);

    assertThat(new NumberScanner().scan(text)).as(text).isEqualTo(Double.parseDouble(text));
  }

  /** The first row has no zeros and many decimals, which settles the width and the decimal mark. */
  private static double[][] values(Random random) {
    double[][] values = new double[random.nextInt(10) == 0 ? 150 : 6][2 + random.nextInt(6)];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        values[i][j] =
            switch (i == 0 ? 0 : random.nextInt(5)) {
              case 0 -> random.nextGaussian();
              case 1 -> random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
              case 2 -> (random.nextInt(20_000) - 10_000) / 1000.0;
              case 3 -> random.nextInt(5000);
              default -> 0;
            };
      }
    }
    return values;
  }

  private static String table(double[][] values, boolean header, Random random) {
    String separator = pick(random, ",", ";", "\t", " ", "   ", ", ", "|");
    String mark = pick(random, ".", ",");
    boolean quotesAll = random.nextInt(4) == 0;
    boolean index = header && random.nextInt(4) == 0;
    List<List<String>> rows = new ArrayList<>();
    if (header) {
      rows.add(new ArrayList<>(NAMES.subList(0, values[0].length)));
    }
    for (double[] row : values) {
      rows.add(new ArrayList<>(Arrays.stream(row).mapToObj(v -> spell(v, mark)).toList()));
    }
    List<String> lines = new ArrayList<>();
    if (header) {
      lines.add(pick(random, "", "Measurements", "# made by a script\n"));
    }
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = rows.get(i);
      if (index) {
        cells.add(0, i == 0 ? "" : Integer.toString(i - 1));
      }
      String bare = separator.isBlank() ? separator.substring(0, 1) : separator.strip();
      cells.replaceAll(
          cell ->
              quotesAll || cell.isEmpty() || cell.contains(bare) || cell.contains("\"")
                  ? "\"" + cell.replace("\"", "\"\"") + "\""
                  : cell);
      lines.add(String.join(separator, cells));
      if (random.nextInt(10) == 0) {
        lines.add(pick(random, "", separator.repeat(cells.size() - 1)));
      }
    }
    return join(lines, random);
  }

  private static String libsvm(double[][] values, int base, Random random) {
    List<String> lines = new ArrayList<>(List.of(pick(random, "", "# Generated, by a script")));
    String gap = pick(random, " ", "\t", "  ");
    String query = pick(random, "", gap + "qid:7");
    for (double[] row : values) {
      List<String> pairs = new ArrayList<>();
      for (int j = 0; j < row.length - 1; j++) {
        pairs.add(row[j] == 0 ? "" : gap + (base + j) + ":" + spell(row[j], "."));
      }
      if (random.nextInt(5) == 0) {
        Collections.shuffle(pairs, random);
      }
      double label = row[row.length - 1];
      String sign = label > 0 ? pick(random, "", "+") : "";
      lines.add(
          sign + spell(label, ".") + query + String.join("", pairs) + pick(random, "", " # 9:9"));
    }
    return join(lines, random);
  }

  private static String spell(double value, String mark) {
    return Double.toString(value).replaceFirst("\\.0$", "").replace(".", mark);
  }

  private static String join(List<String> lines, Random random) {
    String text = String.join("\n", lines) + pick(random, "", "\n", "\n\n");
    return text.replace("\n", pick(random, "\n", "\r\n", "\r"));
  }

  private static byte[] encode(String text, Random random) throws IOException {
    String encoding = pick(random, "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    String mark = encoding.startsWith("UTF") ? pick(random, "", "\ufeff") : "";
    byte[] bytes = (mark + text).getBytes(Charset.forName(encoding));
    return random.nextInt(5) == 0 ? Commands.gzip(bytes) : bytes;
  }

  private static double[][] cells(Dataset data) {
    int columns = data.matrix().columns();
    double[][] cells = new double[data.matrix().rows()][columns + 1];
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < columns; j++) {
        cells[i][j] = data.matrix().get(i, j);
      }
      cells[i][columns] = data.targets()[i];
    }
    return cells;
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
