package dev.osga.models.kernel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks between the calling thread and the common pool. */
public final class Parallel {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
  private static final int SPINS = 2_000;

  /** Waking a thread takes about this long, and a solver's next pass often comes sooner. */
  private static final long LINGER_NANOS = 200_000;

  private static final AtomicReference<@Nullable Job> LATEST = new AtomicReference<>();
  private static final AtomicInteger LINGERING = new AtomicInteger();

  private Parallel() {}

  /** Returns the most threads that work on one call: the property osga.threads, or all cores. */
  public static int threads() {
    int available = Math.min(PROCESSORS, ForkJoinPool.getCommonPoolParallelism() + 1);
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
    LATEST.set(job);
    for (int i = LINGERING.get(); i < helpers; i++) {
      ForkJoinPool.commonPool().execute(() -> helpFrom(job));
    }
    job.run();
    LATEST.compareAndSet(job, null);
    job.await();
  }

  private static void helpFrom(Job first) {
    for (Job job = first; job != null; job = isPoolWanted() ? null : linger()) {
      if (job.seats.getAndDecrement() > 0) {
        job.run();
      }
    }
  }

  /** Returns the next job, or null if none comes soon or the pool has other work. */
  private static @Nullable Job linger() {
    LINGERING.incrementAndGet();
    long began = System.nanoTime();
    while (vacancy() == null && System.nanoTime() - began < LINGER_NANOS && !isPoolWanted()) {
      Thread.onSpinWait();
    }
    LINGERING.decrementAndGet();
    // A caller that counted on this thread has posted its job by now.
    return vacancy();
  }

  private static boolean isPoolWanted() {
    return ForkJoinPool.commonPool().hasQueuedSubmissions();
  }

  private static @Nullable Job vacancy() {
    Job job = LATEST.get();
    return job != null && job.seats.get() > 0 && job.unclaimed.get() > 0 ? job : null;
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
