package dev.osga.cli.table;

import dev.osga.cli.text.Cells;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** A row. It answers for cells past its end as if they were empty. */
record Row(long line, List<String> cells, List<Kind> kinds, BitSet quoted) {
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  Kind kind(int column) {
    return column < kinds.size() ? kinds.get(column) : Kind.MISSING;
  }

  /** Returns the width without trailing empty cells. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  int filled() {
    return cells.size() - Collections.frequency(cells, "");
  }

  boolean isComment() {
    return !quoted.get(0) && cell(0).startsWith("#") && !Cells.isMissing(cell(0));
  }
}
