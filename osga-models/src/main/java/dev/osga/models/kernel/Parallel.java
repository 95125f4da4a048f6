package dev.osga.models.kernel;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares numbered tasks between the calling thread and the common pool.
 *
 * <p>The pool is the host's, and may not get to a helper for long, as in a parallel stream. So a
 * helper holds no job but looks for one when it starts, and only a few are ever queued.
 */
public final class Parallel {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /** A pool without workers reports a parallelism of 1 all the same. */
  private static final int POOL_WORKERS =
      Math.min(
          ForkJoinPool.getCommonPoolParallelism(),
          Integer.getInteger(
              "java.util.concurrent.ForkJoinPool.common.parallelism", Integer.MAX_VALUE));

  /** The caller spins for about as long as parking and waking would take. */
  private static final int SPINS = 2_000;

  /** Waking a thread takes about this long, and a solver's next pass often comes sooner. */
  private static final long LINGER_NANOS = 200_000;

  /** Few and short-lived; reading the list must cost a spinning helper nothing. */
  private static final List<Job> OPEN = new CopyOnWriteArrayList<>();

  /** The helpers that are queued in the pool or lingering. */
  private static final AtomicInteger IDLE = new AtomicInteger();

  private Parallel() {}

  /** Returns the most threads that work on one call: the property osga.threads, or all cores. */
  public static int threads() {
    int available = Math.min(PROCESSORS, POOL_WORKERS + 1);
    return Math.max(1, Math.min(available, Integer.getInteger("osga.threads", available)));
  }

  /** Runs tasks 0 to count - 1 and returns when all have ended. One task runs on the caller. */
  public static void forEach(int count, IntConsumer task) {
    int helpers = count < 2 ? 0 : Math.min(count, threads()) - 1;
    if (helpers == 0) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Job job = new Job(count, task, helpers);
    OPEN.add(job);
    try {
      for (int i = IDLE.get(); i < helpers; i++) {
        IDLE.incrementAndGet();
        ForkJoinPool.commonPool().execute(Parallel::help);
      }
      job.run();
    } finally {
      OPEN.remove(job);
    }
    job.await();
  }

  private static void help() {
    for (Job job = linger(); job != null; job = linger()) {
      if (job.seats.getAndDecrement() > 0) {
        job.run();
      }
      if (isPoolWanted()) {
        return;
      }
      IDLE.incrementAndGet();
    }
  }

  /** Ends an idle spell with a job, or with null if none comes soon or the pool has other work. */
  private static @Nullable Job linger() {
    long began = System.nanoTime();
    while (vacancy() == null && System.nanoTime() - began < LINGER_NANOS && !isPoolWanted()) {
      Thread.onSpinWait();
    }
    IDLE.decrementAndGet();
    // A caller that counted on this thread has posted its job by now.
    return vacancy();
  }

  private static boolean isPoolWanted() {
    return ForkJoinPool.commonPool().hasQueuedSubmissions();
  }

  private static @Nullable Job vacancy() {
    if (!OPEN.isEmpty()) {
      for (Job job : OPEN) {
        if (job.seats.get() > 0 && job.unclaimed.get() > 0) {
          return job;
        }
      }
    }
    return null;
  }

  /** The caller waits for tasks and not for helpers, so a busy pool cannot hold it up. */
  private static final class Job {
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger unclaimed;
    private final AtomicInteger unfinished;
    private final AtomicInteger seats;
    private final int count;
    private final IntConsumer task;
    private volatile @Nullable Throwable failure;

    Job(int count, IntConsumer task, int helpers) {
      this.seats = new AtomicInteger(helpers);
      this.count = count;
      this.task = task;
      this.unclaimed = new AtomicInteger(count);
      this.unfinished = new AtomicInteger(count);
    }

    void run() {
      for (int left; (left = unclaimed.getAndDecrement()) > 0; ) {
        try {
          task.accept(count - left);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        if (unfinished.decrementAndGet() == 0 && !caller.equals(Thread.currentThread())) {
          LockSupport.unpark(caller);
        }
      }
    }

    void await() {
      for (long spins = 0; unfinished.get() > 0; spins++) {
        if (spins < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
