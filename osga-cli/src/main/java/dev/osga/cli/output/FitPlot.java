package dev.osga.cli.output;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.ProgressListener;
import dev.osga.Result;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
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
  private record Point(long evaluations, double value, double lowerBound) {}

  /** Keeps a point per 0.2% of growth, so 10^9 evaluations take under 8,000 points. */
  private static final double SPACING = 1.002;

  private static final int PANEL_WIDTH = 560;
  private static final int HEIGHT = 400;
  private static final int TITLE_HEIGHT = 30;
  private static final int FEW_POINTS = 40;
  private static final int BLUE = 0x0072b2;
  private static final int ORANGE = 0xe69f00;
  private static final int GREEN = 0x009e73;

  private final OutputFile file;
  private final List<Point> points = new ArrayList<>();
  private double due;

  /** Checks, before a long run, that the picture can be drawn and written. */
  public FitPlot(Path path, @Nullable Path data) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    checkArgument(name.endsWith(".png"), "--plot writes PNG, so end the name %s with .png", path);
    this.file = new OutputFile("--plot", path, data);
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().getFontMetrics();
    } catch (InternalError | LinkageError | RuntimeException e) {
      throw new IllegalArgumentException(
          "--plot needs fonts, and Java finds none; install fontconfig and a font such as DejaVu",
          e);
    }
  }

  /** Records a run, ever more thinly as it goes on, and passes the progress along. */
  public ProgressListener recording(ProgressListener next) {
    return progress -> {
      if (progress.evaluations() > due) {
        due = SPACING * progress.evaluations();
        points.add(new Point(progress.evaluations(), progress.value(), progress.lowerBound()));
      }
      return next.onProgress(progress);
    };
  }

  public void write(Result result, String title) {
    points.add(new Point(result.evaluations(), result.value(), result.lowerBound()));
    file.write(out -> draw(title, out));
  }

  private void draw(String title, OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(2 * PANEL_WIDTH, TITLE_HEIGHT + HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setBackground(Color.WHITE);
    canvas.clearRect(0, 0, image.getWidth(), image.getHeight());
    canvas.translate(0, TITLE_HEIGHT);
    values().paint(canvas, PANEL_WIDTH, HEIGHT);
    canvas.setColor(Color.BLACK);
    canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    canvas.drawString(title, PANEL_WIDTH - canvas.getFontMetrics().stringWidth(title) / 2, -8);
    canvas.translate(PANEL_WIDTH, 0);
    gaps().paint(canvas, PANEL_WIDTH, HEIGHT);
    canvas.dispose();
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }

  private XYChart values() {
    XYChart chart = chart("objective");
    double first = points.get(0).value();
    double last = points.get(points.size() - 1).value();
    add(chart, "best value", BLUE, Point::value);
    // Early bounds can lie so far down that they would flatten all else.
    double floor = Math.min(last - (first - last), points.get(points.size() - 1).lowerBound());
    if (add(chart, "proved lower bound", ORANGE, Point::lowerBound)) {
      boolean cut =
          points.stream().anyMatch(p -> Double.isFinite(p.lowerBound()) && p.lowerBound() < floor);
      chart.getStyler().setYAxisMin(cut ? floor : null);
    }
    return chart;
  }

  private XYChart gaps() {
    XYChart chart = chart("difference");
    double last = points.get(points.size() - 1).value();
    chart.getStyler().setYAxisLogarithmic(true).setYAxisDecimalPattern("0E0");
    add(chart, "value - final value", BLUE, p -> positive(p.value() - last));
    add(chart, "value - bound", GREEN, p -> positive(p.value() - p.lowerBound()));
    return chart;
  }

  private static double positive(double difference) {
    return difference > 0 ? difference : Double.NaN;
  }

  private XYChart chart(String quantity) {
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
  private boolean add(XYChart chart, String name, int color, ToDoubleFunction<Point> y) {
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
