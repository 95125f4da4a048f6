package dev.osga.cli;

import dev.osga.models.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data file as numbers.
 *
 * @param features one for each column of the matrix
 * @param baselines the categories that the intercept stands for, which have no column
 * @param target the name of the target's column, if the file has one
 * @param targets for a classifier, positions in {@code classes}; in prediction NaN where unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
record Dataset(
    DataFormat format,
    Matrix matrix,
    List<Feature> features,
    List<Feature> baselines,
    @Nullable String target,
    double[] targets,
    List<String> classes,
    double @Nullable [] weights,
    BadRows badRows) {}
