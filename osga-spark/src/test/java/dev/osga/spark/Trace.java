package dev.osga.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.spark.SparkContext;

/** The jobs and time that a fit has spent at each of its steps, counted from this constructor. */
final class Trace {
  private final SparkContext context;
  private final List<Step> steps = new ArrayList<>();
  private final int firstJob;
  private final long start;

  Trace(SparkContext context) {
    System.gc();
    this.context = context;
    this.firstJob = context.dagScheduler().numTotalJobs();
    this.start = System.nanoTime();
  }

  void mark(double value) {
    int jobs = context.dagScheduler().numTotalJobs() - firstJob;
    steps.add(new Step(jobs, (System.nanoTime() - start) / 1e9, value));
  }

  /**
   * Marks each iteration that Spark's optimiser logs. The log rounds values, so they come later.
   */
  <T> T followBreeze(Supplier<T> fit) {
    AbstractAppender appender =
        new AbstractAppender("trace", null, null, false, null) {
          @Override
          public void append(LogEvent event) {
            if (event.getMessage().getFormattedMessage().startsWith("Val and Grad Norm")) {
              mark(Double.NaN);
            }
          }
        };
    appender.start();
    Logger logger = (Logger) LogManager.getLogger("breeze.optimize");
    logger.addAppender(appender);
    logger.get().setAdditive(false);
    logger.get().setLevel(Level.INFO);
    logger.getContext().updateLoggers();
    try {
      mark(Double.NaN); // The start.
      return fit.get();
    } finally {
      logger.removeAppender(appender);
    }
  }

  /** Fills in the values. The history repeats one where a line search failed, unlike the log. */
  void setValues(double[] history) {
    List<Double> values = new ArrayList<>();
    for (int k = 0; k < history.length; k++) {
      if (k == 0 || history[k] != history[k - 1]) {
        values.add(history[k]);
      }
    }
    if (values.size() > steps.size()) {
      throw new IllegalStateException(steps.size() + " steps for " + values.size() + " values");
    }
    for (int k = 0; k < steps.size(); k++) {
      double value = values.get(Math.min(k, values.size() - 1));
      steps.set(k, new Step(steps.get(k).jobs, steps.get(k).seconds, value));
    }
  }

  /** Returns the step of this number, or the last if there were fewer. */
  Step step(int number) {
    return steps.get(Math.min(number, steps.size() - 1));
  }

  Step last() {
    return step(steps.size());
  }

  Optional<Step> firstAtMost(double value) {
    return steps.stream().filter(step -> step.value <= value).findFirst();
  }

  record Step(int jobs, double seconds, double value) {
    String cells(String prefix) {
      return String.format(Locale.ROOT, "%s%d | %s%.1f", prefix, jobs, prefix, seconds);
    }
  }
}
