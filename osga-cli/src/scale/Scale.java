import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Times whole runs of ./osga on generated tables, and measures their heap. Run it from the root:
 * {@code java osga-cli/src/scale/Scale.java [ROWS...]}.
 */
public final class Scale {
  private static final int COLUMNS = 50;
  private static final double HEAP_PER_MATRIX = 2.5;
  private static final int CAPPED_FROM_ROWS = 100_000;
  private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("->(\\d+)M");

  public static void main(String[] args) throws IOException, InterruptedException {
    Path table = Files.createTempFile("osga-scale", ".csv");
    Path log = Files.createTempFile("osga-scale", ".log");
    table.toFile().deleteOnExit();
    log.toFile().deleteOnExit();
    System.out.println("     rows  loss      seconds  heap / matrix");
    for (String size : args.length > 0 ? args : new String[] {"20000", "100000", "1000000"}) {
      int rows = Integer.parseInt(size);
      long matrixBytes = 8L * rows * COLUMNS;
      write(table, rows);
      boolean capped = rows >= CAPPED_FROM_ROWS;
      String options = capped ? "-Xmx" + (long) (HEAP_PER_MATRIX * matrixBytes) : "";
      for (String loss : new String[] {"squared", "absolute"}) {
        double[] seconds = new double[capped ? 1 : 5];
        for (int run = 0; run < seconds.length; run++) {
          seconds[run] = fit(table, loss, options);
        }
        Arrays.sort(seconds);
        System.out.printf(Locale.ROOT, "%9d  %-8s %8.2f", rows, loss, seconds[seconds.length / 2]);
        if (capped) {
          // With so small a young generation, no peak falls between two collections.
          fit(table, loss, options + " -Xmn2m -Xlog:gc:file=" + log + "::filecount=0");
          System.out.printf(Locale.ROOT, "  %.2f", heap(log) / matrixBytes);
        }
        System.out.println();
      }
    }
  }

  /** Writes normal columns to six decimals, and a linear target with heavy-tailed noise. */
  private static void write(Path table, int rows) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(table)) {
      for (int j = 0; j < COLUMNS; j++) {
        out.write("x" + j + ",");
      }
      out.write("y\n");
      for (int i = 0; i < rows; i++) {
        double target = random.nextGaussian() * Math.exp(random.nextGaussian());
        for (int j = 0; j < COLUMNS; j++) {
          double value = Math.rint(1e6 * random.nextGaussian()) / 1e6;
          target += Math.sin(j) * value;
          out.write(value + ",");
        }
        out.write(target + "\n");
      }
    }
  }

  private static double fit(Path table, String loss, String javaOptions)
      throws IOException, InterruptedException {
    ProcessBuilder osga = new ProcessBuilder("./osga", "fit", table.toString(), "--loss", loss);
    osga.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    Process process = osga.redirectOutput(Redirect.DISCARD).start();
    String errors = new String(process.getErrorStream().readAllBytes());
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the fit was not solved: " + errors);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the most bytes that any collection left, which includes all that were live. */
  private static double heap(Path log) throws IOException {
    return HEAP_AFTER_COLLECTION
        .matcher(Files.readString(log))
        .results()
        .mapToDouble(match -> (Double.parseDouble(match.group(1)) + 1) * (1 << 20))
        .max()
        .orElse(Double.NaN);
  }
}
