package dev.osga.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.SparkSession;

/** Loads what a {@link StageWriter} of this or an earlier release saved. */
final class StageReader<T extends OsgaParams> extends MLReader<T> {
  private final Class<T> type;
  private final Factory<T> factory;

  StageReader(Class<T> type, Factory<T> factory) {
    this.type = type;
    this.factory = factory;
  }

  @Override
  public T load(String path) {
    JsonNode metadata = metadata(path);
    String saved = metadata.path("class").asText("something else");
    if (!saved.equals(type.getName())) {
      throw new IllegalArgumentException(
          "%s holds %s, not %s; load it with that class".formatted(path, saved, type.getName()));
    }
    int version = metadata.path("osgaFormatVersion").asInt();
    if (version > StageWriter.FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "%s has format version %s, but this release reads up to %s; upgrade osga-spark"
              .formatted(path, version, StageWriter.FORMAT_VERSION));
    }
    if (version < 1 || !metadata.path("uid").isTextual() || !metadata.path("paramMap").isObject()) {
      throw damaged(path, "its metadata lack the format version, uid or parameters");
    }
    T stage = factory.create(metadata.path("uid").asText(), sparkSession(), path);
    // The saved defaults, so that a later change of one cannot change an old stage.
    restore(path, stage, metadata.path("defaultParamMap"), stage::setDefault);
    restore(path, stage, metadata.path("paramMap"), stage::set);
    restore(path, stage, metadata.path(StageWriter.LATER_PARAMS), stage::set);
    return stage;
  }

  static IllegalArgumentException damaged(String path, String reason) {
    return new IllegalArgumentException(
        "%s is damaged: %s; copy or save it again".formatted(path, reason));
  }

  private JsonNode metadata(String path) {
    List<String> lines =
        sparkSession().read().textFile(new Path(path, "metadata").toString()).collectAsList();
    try {
      JsonNode metadata = new ObjectMapper().readTree(String.join("\n", lines));
      if (!metadata.isObject()) {
        throw damaged(path, "its metadata are not a JSON object");
      }
      return metadata;
    } catch (JsonProcessingException e) {
      throw damaged(path, "its metadata are not JSON (" + e.getOriginalMessage() + ")");
    }
  }

  private void restore(
      String path, T stage, JsonNode values, BiConsumer<Param<Object>, Object> setter) {
    for (Map.Entry<String, JsonNode> entry : values.properties()) {
      if (!stage.hasParam(entry.getKey())) {
        throw new IllegalArgumentException(
            "%s has the parameter '%s', which this release lacks; upgrade osga-spark"
                .formatted(path, entry.getKey()));
      }
      Param<Object> param = stage.getParam(entry.getKey());
      setter.accept(param, param.jsonDecode(entry.getValue().toString()));
    }
  }

  /** Makes the stage, before its parameters are set. */
  interface Factory<T> {
    T create(String uid, SparkSession spark, String path);
  }
}
