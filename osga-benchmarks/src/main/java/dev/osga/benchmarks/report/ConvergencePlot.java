package dev.osga.benchmarks.report;

import dev.osga.benchmarks.race.Moment;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Error against time, in one panel for each case that keeps its curves. */
final class ConvergencePlot {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 400;

  /** Smaller errors are drawn here: the known minima are not much more exact. */
  private static final double FLOOR = 1e-8;

  private ConvergencePlot() {}

  /** Returns whether there was anything to draw. */
  static boolean write(List<Sheet> cases, Path file) throws IOException {
    List<XYChart> panels =
        cases.stream()
            .filter(sheet -> !sheet.findings().curves().isEmpty())
            .map(ConvergencePlot::chart)
            .toList();
    if (panels.isEmpty()) {
      return false;
    }
    int columns = panels.size() % 2 == 0 ? 2 : 1;
    BitmapEncoder.saveBitmap(
        panels, panels.size() / columns, columns, file.toString(), BitmapEncoder.BitmapFormat.PNG);
    return true;
  }

  private static XYChart chart(Sheet sheet) {
    XYChart chart = new XYChart(WIDTH, HEIGHT);
    chart.setTitle(sheet.description());
    chart.setXAxisTitle("milliseconds");
    chart.setYAxisTitle("relative error");
    XYStyler style = chart.getStyler();
    style.setXAxisLogarithmic(true).setYAxisLogarithmic(true).setYAxisMin(FLOOR).setYAxisMax(10.0);
    style.setPlotGridLinesColor(new Color(0xe4e4e4)).setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE).setLegendPosition(Styler.LegendPosition.InsideSW);
    style.setLegendPadding(5).setMarkerSize(9);
    style.setChartTitleFont(new Font(Font.SANS_SERIF, Font.BOLD, 13));
    for (Findings.Curve curve : sheet.findings().curves()) {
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
