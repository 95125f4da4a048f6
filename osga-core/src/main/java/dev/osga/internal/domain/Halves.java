package dev.osga.internal.domain;

/** Scratch for the two blocks of a vector. */
final class Halves {
  final double[] head;
  final double[] tail;

  Halves(int headLength, int tailLength) {
    head = new double[headLength];
    tail = new double[tailLength];
  }

  void read(double[] whole) {
    System.arraycopy(whole, 0, head, 0, head.length);
    System.arraycopy(whole, head.length, tail, 0, tail.length);
  }

  void write(double[] whole) {
    System.arraycopy(head, 0, whole, 0, head.length);
    System.arraycopy(tail, 0, whole, head.length, tail.length);
  }
}
