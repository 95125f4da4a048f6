package dev.osga.models.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void runsEveryTaskOnceAlsoWhenNested() {
    int[] runs = new int[40 * 30];
    Parallel.forEach(40, outer -> Parallel.forEach(30, inner -> runs[30 * outer + inner]++));
    assertThat(runs).containsOnly(1);
  }

  @Test
  void callersThatShareLingeringHelpersEachGetTheirOwnTasksDone() {
    int[][] runs = new int[4][5];
    IntStream.range(0, runs.length)
        .mapToObj(
            caller ->
                CompletableFuture.runAsync(
                    () -> {
                      for (int job = 0; job < 2000; job++) {
                        Parallel.forEach(5, task -> runs[caller][task]++);
                      }
                    },
                    work -> new Thread(work).start()))
        .toList()
        .forEach(CompletableFuture::join);
    assertThat(Arrays.stream(runs).flatMapToInt(Arrays::stream)).containsOnly(2000);
  }

  @Test
  void helpersGiveThePoolBackWhenNoJobFollows() {
    Parallel.forEach(100, task -> {});
    assertThat(ForkJoinPool.commonPool().awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void aBusyPoolCollectsNeitherTasksNorHelpers() throws InterruptedException {
    ForkJoinPool pool = ForkJoinPool.commonPool();
    CountDownLatch busy = new CountDownLatch(pool.getParallelism());
    CountDownLatch done = new CountDownLatch(1);
    for (int worker = 0; worker < pool.getParallelism(); worker++) {
      pool.execute(
          () -> {
            busy.countDown();
            Uninterruptibles.awaitUninterruptibly(done);
          });
    }
    try {
      busy.await();
      WeakReference<int[]> first = runOnNewData();
      for (int job = 0; job < 1000; job++) {
        runOnNewData();
      }
      System.gc();
      assertThat(first.get()).isNull();
      assertThat(pool.getQueuedSubmissionCount()).isLessThan(Parallel.threads());
    } finally {
      done.countDown();
    }
  }

  private static WeakReference<int[]> runOnNewData() {
    int[] data = new int[8];
    Parallel.forEach(data.length, i -> data[i]++);
    return new WeakReference<>(data);
  }

  @Test
  void passesOnATasksFailure() {
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                Parallel.forEach(
                    9,
                    task -> {
                      if (task == 7) {
                        throw new IllegalStateException("seven");
                      }
                    }))
        .withMessage("seven");
  }

  @Test
  void anInterruptedCallerFinishesAndKeepsItsFlag() {
    AtomicInteger runs = new AtomicInteger();
    Thread.currentThread().interrupt();
    Parallel.forEach(100, task -> runs.incrementAndGet());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(runs).hasValue(100);
  }
}
