package dev.osga.cli.libsvm;

import static com.google.common.base.Preconditions.checkArgument;

import dev.osga.cli.data.BadRows;
import dev.osga.cli.data.Dataset;
import dev.osga.cli.data.DoubleQueue;
import dev.osga.cli.data.Feature;
import dev.osga.cli.data.InputForm;
import dev.osga.cli.data.Targets;
import dev.osga.cli.terminal.HeapLimit;
import dev.osga.cli.text.Cells;
import dev.osga.cli.text.PeekedText;
import dev.osga.models.Matrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a LIBSVM file into a sparse matrix. A column is named by its index as written, so nothing
 * shifts between files that count from 0 and from 1.
 */
public final class LibsvmReader {
  /** Past this many unused indices, as among hashed features, they get no columns. */
  private static final int MOST_UNUSED_INDICES = 100_000;

  private final PeekedText peeked;
  private final Targets targets;
  private final BadRows badRows;
  private final DoubleQueue waiting = new DoubleQueue();
  private final BitSet used = new BitSet();
  private long lineNumber;
  private int blankLines;
  private int longestRow;
  private boolean anyLabel;

  public LibsvmReader(PeekedText peeked, Targets targets, BadRows badRows) {
    this.peeked = peeked;
    this.targets = targets;
    this.badRows = badRows;
    this.lineNumber = peeked.skipped();
  }

  /**
   * Reads the file.
   *
   * @param zeroBased whether there is a column 0 even if no row uses it
   * @param everyIndex whether each index up to the largest needs a column, as for a domain
   */
  public Dataset read(boolean zeroBased, boolean everyIndex) throws IOException {
    BufferedReader lines = new BufferedReader(peeked.whole(""));
    LibsvmLine line = new LibsvmLine();
    used.set(0, zeroBased);
    for (String text = lines.readLine(); text != null; text = lines.readLine()) {
      lineNumber++;
      if (line.start(text)) {
        take(line);
      } else if (text.isBlank()) {
        blankLines++;
      }
    }
    badRows.finish();
    double[] values = targets.finish();
    int[] indices = columnIndices(everyIndex);
    List<Feature> features =
        Arrays.stream(indices)
            .mapToObj(index -> new Feature(Integer.toString(index), null))
            .toList();
    return new Dataset(
        InputForm.LIBSVM,
        List.of(),
        matrix(indices),
        features,
        List.of(),
        anyLabel ? "label" : null,
        values,
        targets.classes(),
        null,
        null,
        badRows);
  }

  private String placeOfLabel() {
    return "line " + lineNumber + ", label";
  }

  private void take(LibsvmLine line) {
    String fault = line.parse();
    if (targets.areOptional() && !line.hasLabel()) {
      // Without labels, a row of zeros is written as a blank line.
      badRows.keepPlaces(blankLines);
    }
    blankLines = 0;
    if (fault != null) {
      reject("line " + lineNumber + ": " + fault, "mend this LIBSVM row");
    } else if (acceptsLabel(line)) {
      badRows.keep();
      targets.add(line.label(), line.labelText(), this::placeOfLabel);
      anyLabel |= line.hasLabel();
      longestRow = Math.max(longestRow, line.count());
      waiting.add(line.count());
      for (int k = 0; k < line.count(); k++) {
        used.set(line.index(k));
        waiting.add(line.index(k));
        waiting.add(line.value(k));
      }
    }
  }

  private boolean acceptsLabel(LibsvmLine line) {
    String fault = targets.objection(line.label(), line.labelText());
    if (fault != null) {
      boolean mayBeClass = !Cells.isMissing(line.labelText());
      reject(
          placeOfLabel() + ": " + fault,
          mayBeClass ? "mend it, give --loss logistic if the targets are classes" : "mend it");
    }
    return fault == null;
  }

  private void reject(String fault, String mend) {
    checkArgument(
        badRows.mayDrop(),
        "%s, %s; %s, or leave out such rows with --drop-bad-rows",
        peeked.file(),
        fault,
        mend);
    badRows.drop(fault);
  }

  /** Returns the index that each column stands for. A matrix needs at least one. */
  private int[] columnIndices(boolean everyIndex) {
    int first = used.get(0) ? 0 : 1;
    int width = Math.max(used.length() - first, 1);
    if (!everyIndex && width - used.cardinality() > MOST_UNUSED_INDICES) {
      return used.stream().toArray();
    }
    HeapLimit.reserve("a model of " + width + " columns", (long) HeapLimit.PER_COLUMN * width, "");
    return IntStream.range(first, first + width).toArray();
  }

  private Matrix matrix(int[] indices) {
    boolean contiguous = indices[indices.length - 1] - indices[0] == indices.length - 1;
    Matrix.SparseBuilder matrix = Matrix.sparseBuilder();
    int[] columns = new int[longestRow];
    double[] values = new double[longestRow];
    while (!waiting.isEmpty()) {
      int count = (int) waiting.remove();
      for (int k = 0; k < count; k++) {
        int index = (int) waiting.remove();
        columns[k] = contiguous ? index - indices[0] : Arrays.binarySearch(indices, index);
        values[k] = waiting.remove();
      }
      matrix.addRow(columns, values, count);
    }
    return matrix.build(indices.length);
  }
}
