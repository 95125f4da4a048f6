package dev.osga.spark;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Encoders;
import org.jspecify.annotations.Nullable;

/**
 * Saves a stage in Spark's layout, which pipelines rely on, plus a format version. Spark's own
 * writer of this layout is private to it.
 */
final class StageWriter extends MLWriter {
  /** Raise it when an earlier release would misread the files, and keep reading the old ones. */
  static final int FORMAT_VERSION = 1;

  private final OsgaParams stage;
  private final @Nullable Fitted fitted;

  StageWriter(OsgaParams stage, @Nullable Fitted fitted) {
    this.stage = stage;
    this.fitted = fitted;
  }

  @Override
  public void saveImpl(String path) {
    if (fitted != null) {
      FittedTable.write(sparkSession(), path, fitted);
    }
    // Last, so that a save that was cut short cannot be loaded.
    sparkSession()
        .createDataset(List.of(metadata().toString()), Encoders.STRING())
        .coalesce(1)
        .write()
        .text(new Path(path, "metadata").toString());
  }

  private ObjectNode metadata() {
    ObjectNode metadata =
        JsonNodeFactory.instance
            .objectNode()
            .put("class", stage.getClass().getName())
            .put("osgaFormatVersion", FORMAT_VERSION)
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", sparkSession().version())
            .put("uid", stage.uid());
    ObjectNode chosen = metadata.putObject("paramMap");
    ObjectNode defaults = metadata.putObject("defaultParamMap");
    for (Param<?> param : stage.params()) {
      put(param, chosen, defaults);
    }
    return metadata;
  }

  private <T> void put(Param<T> param, ObjectNode chosen, ObjectNode defaults) {
    if (stage.isSet(param)) {
      chosen.putRawValue(param.name(), new RawValue(param.jsonEncode(stage.get(param).get())));
    }
    String fallback = param.jsonEncode(stage.getDefault(param).get());
    defaults.putRawValue(param.name(), new RawValue(fallback));
  }
}
