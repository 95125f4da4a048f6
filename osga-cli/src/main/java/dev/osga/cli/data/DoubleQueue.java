package dev.osga.cli.data;

import java.util.ArrayDeque;

/** Numbers that wait for the end of the input. Growing copies nothing, and removing frees heap. */
public final class DoubleQueue {
  private static final int CHUNK = 1 << 12;

  private final ArrayDeque<double[]> chunks = new ArrayDeque<>();
  private double[] first = {};
  private double[] last = {};
  private int removed;
  private int added;
  private long size;

  public void add(double value) {
    if (added == last.length) {
      last = new double[CHUNK];
      chunks.add(last);
      added = 0;
    }
    last[added++] = value;
    size++;
  }

  public double remove() {
    if (removed == first.length) {
      first = chunks.remove();
      removed = 0;
    }
    size--;
    return first[removed++];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double[] removeAll() {
    double[] all = new double[Math.toIntExact(size)];
    for (int i = 0; i < all.length; i++) {
      all[i] = remove();
    }
    return all;
  }
}
