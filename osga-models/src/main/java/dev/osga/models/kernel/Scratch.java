package dev.osga.models.kernel;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/**
 * Lends work space, so that a thread-safe object allocates once for each concurrent caller and not
 * once for each call. Unlike a thread-local, it is collected with its owner.
 */
public final class Scratch<T> {
  private final Supplier<T> factory;
  private final Deque<T> idle = new ConcurrentLinkedDeque<>();

  public Scratch(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Returns work space that holds whatever its last borrower left in it. */
  public T borrow() {
    T space = idle.poll();
    return space != null ? space : factory.get();
  }

  /** Takes work space back. What a failed call never returns is simply collected. */
  public void giveBack(T space) {
    idle.push(space);
  }
}
