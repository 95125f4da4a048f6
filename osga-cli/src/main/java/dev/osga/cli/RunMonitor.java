package dev.osga.cli;

import dev.osga.Progress;
import dev.osga.ProgressListener;
import java.time.Duration;

/**
 * Shows a run's progress on a terminal, and stops the run at Ctrl-C. Keep it open until the results
 * are written, so that a late Ctrl-C does not lose them.
 */
final class RunMonitor implements ProgressListener, AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(200);

  private final Streams streams;
  private final StopSignals signals = new StopSignals();
  private Duration nextDraw = REDRAW;
  private String label = "";
  private int drawnLength;

  RunMonitor(Streams streams) {
    this.streams = streams;
  }

  /** Prepares for one of several runs, whose line starts with the label. */
  void begin(String label) {
    this.label = label;
    nextDraw = REDRAW;
  }

  @Override
  public boolean onProgress(Progress progress) {
    if (streams.errIsTerminal() && progress.elapsed().compareTo(nextDraw) >= 0) {
      nextDraw = progress.elapsed().plus(REDRAW);
      draw(label + line(progress));
    }
    return !signals.received();
  }

  /** Removes the progress line. Call it when the run ends, before printing anything. */
  void clear() {
    if (drawnLength > 0) {
      // The terminal echoes "^C" after the line.
      drawnLength += 2;
      draw("");
      streams.err().print('\r');
      streams.err().flush();
    }
  }

  @Override
  public void close() {
    clear();
    signals.close();
  }

  private static String line(Progress progress) {
    double gap = progress.value() - progress.lowerBound();
    return "value "
        + Text.number(progress.value(), 10)
        + "  gap "
        + (Double.isFinite(gap) ? Text.number(gap, 2) : "unknown")
        + "  "
        + Text.count(progress.evaluations(), "evaluation")
        + "  "
        + Text.seconds(progress.elapsed());
  }

  private void draw(String line) {
    streams.err().print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
    streams.err().flush();
    drawnLength = line.length();
  }
}
