package dev.osga.cli.output;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.output.RunTrace.Point;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a run: value and bound on the left, and on the right how they close, in powers of ten. */
public final class FitPlot {
  private static final int PANEL_WIDTH = 560;
  private static final int HEIGHT = 400;
  private static final int TITLE_HEIGHT = 30;
  private static final int FEW_POINTS = 40;
  private static final int BLUE = 0x0072b2;
  private static final int ORANGE = 0xe69f00;
  private static final int GREEN = 0x009e73;

  private FitPlot() {}

  /** Checks, before a long run, that the picture can be drawn and written. */
  public static OutputFile prepare(Path path, @Nullable Path data) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    checkArgument(name.endsWith(".png"), "--plot writes PNG, so end the name %s with .png", path);
    OutputFile file = OutputFile.prepare("--plot", path, data);
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().getFontMetrics();
    } catch (InternalError | LinkageError | RuntimeException e) {
      throw new IllegalArgumentException(
          "--plot needs fonts, and Java finds none; install fontconfig and a font such as DejaVu",
          e);
    }
    return file;
  }

  public static void write(List<Point> points, String title, OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(2 * PANEL_WIDTH, TITLE_HEIGHT + HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setBackground(Color.WHITE);
    canvas.clearRect(0, 0, image.getWidth(), image.getHeight());
    canvas.translate(0, TITLE_HEIGHT);
    values(points).paint(canvas, PANEL_WIDTH, HEIGHT);
    canvas.setColor(Color.BLACK);
    canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    canvas.drawString(title, PANEL_WIDTH - canvas.getFontMetrics().stringWidth(title) / 2, -8);
    canvas.translate(PANEL_WIDTH, 0);
    gaps(points).paint(canvas, PANEL_WIDTH, HEIGHT);
    canvas.dispose();
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }

  private static XYChart values(List<Point> points) {
    XYChart chart = chart("objective", points);
    double first = points.get(0).value();
    double last = points.get(points.size() - 1).value();
    add(chart, "best value", BLUE, points, Point::value);
    // Early bounds can lie so far down that they would flatten all else.
    double floor = Math.min(last - (first - last), points.get(points.size() - 1).lowerBound());
    if (add(chart, "proved lower bound", ORANGE, points, Point::lowerBound)) {
      boolean cut =
          points.stream().anyMatch(p -> Double.isFinite(p.lowerBound()) && p.lowerBound() < floor);
      chart.getStyler().setYAxisMin(cut ? floor : null);
    }
    return chart;
  }

  private static XYChart gaps(List<Point> points) {
    XYChart chart = chart("difference", points);
    double last = points.get(points.size() - 1).value();
    chart.getStyler().setYAxisLogarithmic(true).setYAxisDecimalPattern("0E0");
    add(chart, "value - final value", BLUE, points, p -> positive(p.value() - last));
    add(chart, "value - bound", GREEN, points, p -> positive(p.value() - p.lowerBound()));
    return chart;
  }

  private static double positive(double difference) {
    return difference > 0 ? difference : Double.NaN;
  }

  private static XYChart chart(String quantity, List<Point> points) {
    XYChart chart = new XYChart(PANEL_WIDTH, HEIGHT);
    chart.setXAxisTitle("evaluations");
    chart.setYAxisTitle(quantity);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    style.setLegendPosition(LegendPosition.OutsideS).setLegendLayout(LegendLayout.Horizontal);
    style.setPlotGridLinesColor(new Color(0xe0e0e0));
    style.setXAxisMin(0.0).setXAxisMax((double) points.get(points.size() - 1).evaluations());
    style.setLocale(Locale.ROOT).setMarkerSize(6);
    return chart;
  }

  /** Adds the finite values as a line, and returns whether there are any. */
  private static boolean add(
      XYChart chart, String name, int color, List<Point> points, ToDoubleFunction<Point> y) {
    List<Point> finite = points.stream().filter(p -> Double.isFinite(y.applyAsDouble(p))).toList();
    if (finite.isEmpty()) {
      return false;
    }
    XYSeries series =
        chart.addSeries(
            name,
            finite.stream().mapToDouble(p -> (double) p.evaluations()).toArray(),
            finite.stream().mapToDouble(y).toArray());
    series.setMarker(finite.size() <= FEW_POINTS ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    series.setMarkerColor(new Color(color));
    series.setLineStyle(SeriesLines.SOLID).setLineColor(new Color(color));
    return true;
  }
}
