package dev.osga.models.fitting.shortcuts;

import dev.osga.Progress;
import dev.osga.ProgressListener;

/** Stops a rough solve once its last two steps have gained too little. */
final class PlateauStop implements ProgressListener {
  private final double shareOfFall;
  private final double shareOfValue;
  private final double[] recent = new double[2];
  private double first;
  private int calls;

  /**
   * Creates a listener for one run.
   *
   * @param shareOfFall too little, as a share of all that the run has gained
   * @param shareOfValue too little, as a share of the value
   */
  PlateauStop(double shareOfFall, double shareOfValue) {
    this.shareOfFall = shareOfFall;
    this.shareOfValue = shareOfValue;
  }

  @Override
  public boolean onProgress(Progress progress) {
    double value = progress.value();
    first = calls == 0 ? value : first;
    double gain = recent[calls % recent.length] - value;
    recent[calls % recent.length] = value;
    return calls++ < recent.length
        || gain > shareOfFall * (first - value) + shareOfValue * Math.abs(value);
  }
}
