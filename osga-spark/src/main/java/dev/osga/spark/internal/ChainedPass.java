package dev.osga.spark.internal;

import dev.osga.models.fitting.rows.Pass;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A pass, and the way to the multipliers that it starts from. A task carries one handle however
 * long the run is, and follows the chain only to rebuild lost multipliers.
 *
 * @param earlier the last pass before this one that moved the multipliers
 */
public record ChainedPass(Pass pass, @Nullable SerializedValue<ChainedPass> earlier)
    implements Serializable {}
