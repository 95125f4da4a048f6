package dev.osga.spark;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.osga.models.Loss;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Encoders;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Saves a stage in Spark's layout, which pipelines rely on, plus a format version. Spark's own
 * writer of this layout is private to it.
 */
final class StageWriter extends MLWriter {
  /** Raise it when an earlier release would misread the files, and keep reading the old ones. */
  static final int FORMAT_VERSION = 2;

  /** Where version 1 has the parameters of version 2, since its readers refuse unknown ones. */
  static final String LATER_PARAMS = "laterParamMap";

  private static final Set<String> SINCE_VERSION_2 = Set.of("offsetCol", "unpenalizedFeatures");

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

  /** Returns 1 unless a reader of that version would fit or predict something else. */
  private int leastVersion() {
    boolean binomial =
        stage.getLoss().equals("binomial")
            || (fitted != null && fitted.loss().equals(Loss.binomial()));
    boolean fitsOtherwise = fitted == null && stage.getUnpenalizedFeatures().length > 0;
    return binomial || fitsOtherwise || !stage.getOffsetCol().isEmpty() ? 2 : 1;
  }

  private ObjectNode metadata() {
    int version = leastVersion();
    ObjectNode metadata =
        JsonNodeFactory.instance
            .objectNode()
            .put("class", stage.getClass().getName())
            .put("osgaFormatVersion", version)
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", sparkSession().version())
            .put("uid", stage.uid());
    ObjectNode chosen = metadata.putObject("paramMap");
    ObjectNode defaults = metadata.putObject("defaultParamMap");
    for (Param<?> param : stage.params()) {
      if (version > 1 || !SINCE_VERSION_2.contains(param.name())) {
        put(param, stage::get, chosen);
        put(param, stage::getDefault, defaults);
      } else if (stage.isSet(param)) {
        put(param, stage::get, metadata.withObjectProperty(LATER_PARAMS));
      }
    }
    return metadata;
  }

  private static <T> void put(
      Param<T> param, Function<Param<T>, Option<T>> values, ObjectNode map) {
    Option<T> value = values.apply(param);
    if (value.isDefined()) {
      map.putRawValue(param.name(), new RawValue(param.jsonEncode(value.get())));
    }
  }
}
