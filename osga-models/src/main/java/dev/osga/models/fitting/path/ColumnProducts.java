package dev.osga.models.fitting.path;

/** Gives the Gram matrix of a growing list of columns, as the solver centres them. */
interface ColumnProducts {
  /** Appends a column to the list, and writes its products with all of the list. */
  void append(int column, double[] products);
}
