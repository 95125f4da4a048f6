package dev.osga.cli.output;

import dev.osga.Progress;
import dev.osga.ProgressListener;
import dev.osga.Result;
import java.util.ArrayList;
import java.util.List;

/** Records a run for a plot, ever more thinly as it goes on, and passes the progress along. */
public final class RunTrace implements ProgressListener {
  record Point(long evaluations, double value, double lowerBound) {}

  /** Keeps a point per 0.2% of growth, so 10^9 evaluations take under 8,000 points. */
  private static final double SPACING = 1.002;

  private final ProgressListener next;
  private final List<Point> points = new ArrayList<>();
  private double due;

  public RunTrace(ProgressListener next) {
    this.next = next;
  }

  @Override
  public boolean onProgress(Progress progress) {
    if (progress.evaluations() > due) {
      due = SPACING * progress.evaluations();
      points.add(new Point(progress.evaluations(), progress.value(), progress.lowerBound()));
    }
    return next.onProgress(progress);
  }

  public List<Point> endingAt(Result result) {
    List<Point> all = new ArrayList<>(points);
    all.add(new Point(result.evaluations(), result.value(), result.lowerBound()));
    return all;
  }
}
