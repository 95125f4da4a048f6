package dev.osga.testkit;

import static dev.osga.testkit.Law.require;
import static dev.osga.testkit.Points.distance;
import static dev.osga.testkit.Points.norm;

import dev.osga.Domain;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Runs regions of one domain on several threads, and compares their answers with those that they
 * give alone. It counts the calls during which another thread worked, so that it also finds a race
 * on one busy core.
 */
final class ThreadLaws {
  private static final int THREADS = 3;
  private static final int POINTS_OF_A_THREAD = 4;

  /** A shared array spoils a good share of overlapping calls, so one of these will show it. */
  private static final int OVERLAPS = 20;

  /** On many cores nearly every call overlaps, but often in a harmless phase. */
  private static final int LEAST_ROUNDS = 200;

  /** Only a very slow projection gets this far, and its calls all overlap. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final List<List<Probe>> probes = new ArrayList<>();
  private final AtomicLong callsStarted = new AtomicLong();
  private final CountDownLatch unfinished = new CountDownLatch(THREADS);
  private final AtomicReference<RuntimeException> failure = new AtomicReference<>();
  private volatile boolean over;

  /** A method of one region that turns its input, in place, into its answer. */
  private static final class Call {
    final String method;
    final double[] input;
    final Consumer<double[]> action;

    Call(String method, double[] input, Consumer<double[]> action) {
      this.method = method;
      this.input = input;
      this.action = action;
    }

    double[] answer() {
      double[] answer = input.clone();
      action.accept(answer);
      return answer;
    }
  }

  ThreadLaws(Domain domain, int dimension, double tolerance) {
    for (int thread = 0; thread < THREADS; thread++) {
      List<Probe> own = new ArrayList<>();
      for (int point = 0; point < POINTS_OF_A_THREAD; point++) {
        // Each point lies ten times as far out as the last.
        Trial trial = Trial.generic(dimension, thread * POINTS_OF_A_THREAD + point);
        own.add(new Probe(domain, trial.withPowers(point - 1, 0, 0), tolerance));
      }
      probes.add(own);
    }
  }

  void regionsShareNothing() {
    List<Thread> threads = new ArrayList<>();
    for (List<Probe> own : probes) {
      List<double[]> alone = callsOn(own).stream().map(Call::answer).toList();
      Thread thread = new Thread(() -> work(own, alone));
      // A race may send a projection into an endless loop.
      thread.setDaemon(true);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
    try {
      var unused = unfinished.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      over = true;
      for (Thread thread : threads) {
        thread.join(PATIENCE.toMillis());
        require(!thread.isAlive(), "beside other threads, a call did not return");
      }
    } catch (InterruptedException e) {
      over = true;
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted before the threads had finished", e);
    }
    RuntimeException thrown = failure.get();
    if (thrown != null) {
      throw thrown;
    }
  }

  /** Returns calls on new regions, which belong to the calling thread. */
  private static List<Call> callsOn(List<Probe> probes) {
    List<Call> calls = new ArrayList<>();
    for (Probe probe : probes) {
      Region region = probe.domain.region(probe.trial.dimension());
      calls.add(new Call("project", probe.around(1), region::project));
      calls.add(
          new Call(
              "linearMinimum",
              probe.h,
              h -> Arrays.fill(h, region.linearMinimum(h, probe.center))));
      ProxFunction prox = region.prox(probe.center, probe.q0);
      calls.add(new Call("minimize", probe.h, u -> prox.minimize(probe.h, 1 / probe.length, u)));
      WeightedProjection weighted = region.weightedProjection();
      if (weighted != null) {
        double[] scales = Arrays.stream(probe.h).map(entry -> 1 + Math.abs(entry)).toArray();
        calls.add(
            new Call("the weighted projection", probe.around(1), x -> weighted.project(x, scales)));
      }
    }
    return calls;
  }

  private void work(List<Probe> own, List<double[]> alone) {
    try {
      List<Call> calls = callsOn(own);
      double[] answer = new double[alone.get(0).length];
      int overlaps = 0;
      boolean finished = false;
      // A thread that has seen enough goes on, to overlap with those that have not.
      for (int round = 1; !over && failure.get() == null; round++) {
        for (int k = 0; k < calls.size(); k++) {
          Call call = calls.get(k);
          System.arraycopy(call.input, 0, answer, 0, answer.length);
          long ticket = callsStarted.incrementAndGet();
          call.action.accept(answer);
          overlaps += callsStarted.get() != ticket ? 1 : 0;
          requireSame(call, answer, alone.get(k), own.get(0).tolerance);
        }
        if (!finished && round >= LEAST_ROUNDS && overlaps >= OVERLAPS) {
          finished = true;
          unfinished.countDown();
        }
      }
    } catch (RuntimeException e) {
      failure.compareAndSet(null, e);
      while (unfinished.getCount() > 0) {
        unfinished.countDown();
      }
    }
  }

  private static void requireSame(Call call, double[] answer, double[] alone, double tolerance) {
    if (!Arrays.equals(answer, alone)) {
      // An iterative projection may start from its last answer.
      require(
          distance(answer, alone) <= Math.sqrt(tolerance) * (norm(alone) + norm(call.input)),
          "for %s, %s gives %s alone, but %s while other threads use regions of their own",
          call.input,
          call.method,
          alone,
          answer);
    }
  }
}
