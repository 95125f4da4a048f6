package dev.osga.models.kernel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks between the calling thread and the common pool. */
public final class Parallel {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();
  private static final int SPINS = 2_000;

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
    Job job = new Job(count, task);
    for (int i = 0; i < helpers; i++) {
      ForkJoinPool.commonPool().execute(job);
    }
    job.run();
    job.await();
  }

  /** The caller waits for tasks and not for helpers, so a busy pool cannot hold it up. */
  private static final class Job implements Runnable {
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger unclaimed;
    private final AtomicInteger unfinished;
    private final int count;
    private final IntConsumer task;
    private volatile @Nullable Throwable failure;

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      this.unclaimed = new AtomicInteger(count);
      this.unfinished = new AtomicInteger(count);
    }

    @Override
    public void run() {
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
