package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Error against time, in one panel for each case that keeps its curves. */
final class ConvergencePlot {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 400;
  private static final int COLUMNS = 2;

  /** Smaller errors are drawn here: the known minima are not much more exact. */
  private static final double FLOOR = 1e-8;

  private ConvergencePlot() {}

  /** Returns whether there was anything to draw. */
  static boolean write(List<Saved> cases, Path file) throws IOException {
    List<Saved> panels = cases.stream().filter(c -> !c.findings().curves().isEmpty()).toList();
    if (panels.isEmpty()) {
      return false;
    }
    int rows = (panels.size() + COLUMNS - 1) / COLUMNS;
    BufferedImage image =
        new BufferedImage(COLUMNS * WIDTH, rows * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    for (int k = 0; k < panels.size(); k++) {
      BufferedImage panel = BitmapEncoder.getBufferedImage(chart(panels.get(k)));
      graphics.drawImage(panel, k % COLUMNS * WIDTH, k / COLUMNS * HEIGHT, null);
    }
    graphics.dispose();
    return ImageIO.write(image, "png", file.toFile());
  }

  private static XYChart chart(Saved saved) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(saved.description());
    chart.setXAxisTitle("milliseconds");
    chart.setYAxisTitle("relative error");
    chart
        .getStyler()
        .setXAxisLogarithmic(true)
        .setYAxisLogarithmic(true)
        .setYAxisMin(FLOOR)
        .setYAxisMax(10.0);
    chart.getStyler().setPlotGridLinesColor(new Color(0xe4e4e4)).setLocale(Locale.ROOT);
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.InsideSW);
    chart
        .getStyler()
        .setLegendPadding(5)
        .setMarkerSize(9)
        .setChartTitleFont(new Font(Font.SANS_SERIF, Font.BOLD, 13));
    for (Findings.Curve curve : saved.findings().curves()) {
      List<Moment> moments = curve.moments();
      if (moments.isEmpty()) {
        continue;
      }
      XYSeries series =
          chart.addSeries(
              curve.solver(),
              moments.stream().mapToDouble(at -> 1000 * at.seconds()).toArray(),
              moments.stream().mapToDouble(at -> Math.max(FLOOR, at.error())).toArray());
      Color color = color(curve.solver());
      series.setMarkerColor(color).setLineColor(color);
      series.setLineStyle(new BasicStroke(curve.solver().equals("OSGA") ? 3 : 1.6f));
      series.setMarker(moments.size() == 1 ? SeriesMarkers.DIAMOND : SeriesMarkers.NONE);
    }
    return chart;
  }

  /** Colours that stay apart for colour-blind readers. */
  private static Color color(String solver) {
    return new Color(
        switch (solver.split(" ", -1)[0]) {
          case "OSGA" -> 0x0072b2;
          case "OSGA," -> 0x56b4e9;
          case "plain" -> 0x999999;
          case "Breeze" -> 0xd55e00;
          case "LIBLINEAR" -> 0x009e73;
          default -> 0xcc79a7;
        });
  }
}
