package dev.osga.cli.terminal;

import dev.osga.Progress;
import dev.osga.ProgressListener;
import java.time.Duration;

/**
 * Shows a run's progress on a terminal, and stops the run at Ctrl-C. Keep it open until the results
 * are written, so that a late Ctrl-C does not lose them.
 */
public final class RunMonitor implements ProgressListener, AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(200);

  private final StandardStreams streams;
  private final StopSignals signals = new StopSignals();
  private Duration nextDraw = REDRAW;
  private String label = "";
  private int drawnLength;

  public RunMonitor(StandardStreams streams) {
    this.streams = streams;
  }

  /** Prepares for one of several runs, whose line starts with the label. */
  public void begin(String label) {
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
  public void clear() {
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
        + Wording.number(progress.value(), 10)
        + "  gap "
        + (Double.isFinite(gap) ? Wording.number(gap, 2) : "unknown")
        + "  "
        + Wording.count(progress.evaluations(), "evaluation")
        + "  "
        + Wording.seconds(progress.elapsed());
  }

  private void draw(String line) {
    streams.err().print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
    streams.err().flush();
    drawnLength = line.length();
  }
}
