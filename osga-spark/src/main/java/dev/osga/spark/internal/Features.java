package dev.osga.spark.internal;

import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** Reads dense and sparse vectors alike, without copying them. */
public final class Features {
  private Features() {}

  public static double[] stored(Vector features) {
    return features instanceof SparseVector sparse ? sparse.values() : features.toArray();
  }

  /** Returns the column of the k-th stored value. */
  public static int index(Vector features, int k) {
    return features instanceof SparseVector sparse ? sparse.indices()[k] : k;
  }

  /** Returns what makes the vector unusable and how to mend it, or null if nothing does. */
  public static @Nullable String flaw(@Nullable Vector features) {
    if (features == null) {
      return "the features are null; drop such rows, for example with na().drop()";
    }
    if (features.size() == 0) {
      return "the feature vector has size 0; give at least one feature";
    }
    double[] values = stored(features);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        return "feature %s (from 0) is %s; drop such rows or fill in a number, as Imputer does"
            .formatted(index(features, k), values[k]);
      }
    }
    return null;
  }
}
