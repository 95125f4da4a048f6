package dev.osga.benchmarks.race;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/** Wall time, in seconds. */
public final class Clock {
  private Clock() {}

  /** Returns the time since a reading of {@link System#nanoTime}. */
  public static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  public static double time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return since(start);
  }

  /** Does some work until the time is up, and at least once. Returns the runs in a second. */
  @CanIgnoreReturnValue
  public static double repeat(double seconds, Runnable work) {
    long start = System.nanoTime();
    int runs = 0;
    do {
      work.run();
      runs++;
    } while (since(start) < seconds);
    return runs / since(start);
  }
}
