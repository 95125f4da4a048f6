package dev.osga.spark;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import dev.osga.models.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns that a stage reads and writes. */
final class Columns {
  /** As many as the solver's message lists. */
  private static final int MOST_NAMED = 5;

  private Columns() {}

  static void checkForFitting(OsgaParams params, StructType schema) {
    checkNumeric(schema, "labelCol", params.getLabelCol());
    checkNumericIfNamed(schema, "weightCol", params.getWeightCol());
  }

  /** Returns the features, label, weight and offset. */
  static Dataset<Row> forFitting(OsgaParams params, Dataset<?> dataset) {
    StructType schema = dataset.schema();
    return dataset.select(
        ColumnNames.column(schema, params.getFeaturesCol()),
        ColumnNames.column(schema, params.getLabelCol()).cast(DoubleType),
        numbersOr(1, schema, params.getWeightCol()),
        numbersOr(0, schema, params.getOffsetCol()));
  }

  /** Returns a sentence that names these features, or nothing if the vectors carry no names. */
  static String featureNames(OsgaParams params, StructType schema, int[] indices) {
    if (indices.length == 0) {
      return "";
    }
    StructField field = ColumnNames.field(schema, "featuresCol", params.getFeaturesCol());
    Attribute[] attributes =
        AttributeGroup.fromStructField(field).attributes().getOrElse(() -> new Attribute[0]);
    String names =
        IntStream.of(indices)
            .limit(MOST_NAMED)
            .filter(j -> j < attributes.length && attributes[j].name().isDefined())
            .mapToObj(j -> "column %s is '%s'".formatted(j, attributes[j].name().get()))
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : " Here " + names + ".";
  }

  /**
   * Checks the input columns, and returns the schema that {@link #predict} gives.
   *
   * @param indices whether a classifier's labels are 0 and 1
   */
  static StructType withOutputs(OsgaParams params, Loss loss, boolean indices, StructType schema) {
    checkNumericIfNamed(schema, "offsetCol", params.getOffsetCol());
    DataType type = ColumnNames.field(schema, "featuresCol", params.getFeaturesCol()).dataType();
    if (!type.equals(SQLDataTypes.VectorType())) {
      throw new IllegalArgumentException(
          ("the column '%s' holds %s, not vectors of org.apache.spark.ml.linalg; make them with"
                  + " VectorAssembler or array_to_vector")
              .formatted(params.getFeaturesCol(), type.catalogString()));
    }
    StructType result = schema;
    for (Output output : outputs(params, loss, indices)) {
      String name = output.field.name();
      if (ColumnNames.wouldReplace(result, name)) {
        throw new IllegalArgumentException(
            "the output column '%s' exists already; drop it or set %s to another name"
                .formatted(name, output.param));
      }
      result = result.add(output.field);
    }
    return result;
  }

  static Dataset<Row> predict(OsgaParams params, Fitted fitted, Dataset<?> dataset) {
    Column features = ColumnNames.column(dataset.schema(), params.getFeaturesCol());
    Column offset = numbersOr(0, dataset.schema(), params.getOffsetCol());
    Dataset<Row> result = dataset.toDF();
    for (Output output : outputs(params, fitted.loss(), fitted.predictsIndices())) {
      StructField field = output.field;
      Column values =
          udf(output.function.apply(fitted), field.dataType())
              .withName("osga_" + output.param)
              .apply(features, offset);
      result = result.withColumn(field.name(), values.as(field.name(), field.metadata()));
    }
    return result;
  }

  private static List<Output> outputs(OsgaParams params, Loss loss, boolean indices) {
    List<Output> outputs = new ArrayList<>();
    if (loss.isClassifier()) {
      StructField raw = pair(params.getRawPredictionCol());
      outputs.add(new Output("rawPredictionCol", raw, fitted -> fitted::rawPrediction));
    }
    if (loss.equals(Loss.logistic())) {
      StructField probability = pair(params.getProbabilityCol());
      outputs.add(new Output("probabilityCol", probability, fitted -> fitted::probability));
    }
    Metadata metadata =
        loss.isClassifier() && indices
            ? NominalAttribute.defaultAttr().withNumValues(2).toMetadata()
            : Metadata.empty();
    StructField prediction = new StructField(params.getPredictionCol(), DoubleType, true, metadata);
    outputs.add(new Output("predictionCol", prediction, fitted -> fitted::predict));
    outputs.removeIf(output -> output.field.name().isEmpty());
    return outputs;
  }

  private static StructField pair(String name) {
    return new StructField(
        name, SQLDataTypes.VectorType(), true, new AttributeGroup("pair", 2).toMetadata());
  }

  private static void checkNumeric(StructType schema, String param, String name) {
    DataType type = ColumnNames.field(schema, param, name).dataType();
    if (!(type instanceof NumericType)) {
      throw new IllegalArgumentException(
          "the column '%s' holds %s, but %s needs numbers; cast it, or use StringIndexer for classes"
              .formatted(name, type.catalogString(), param));
    }
  }

  private static void checkNumericIfNamed(StructType schema, String param, String name) {
    if (!name.isEmpty()) {
      checkNumeric(schema, param, name);
    }
  }

  private static Column numbersOr(double fallback, StructType schema, String name) {
    return name.isEmpty() ? lit(fallback) : ColumnNames.column(schema, name).cast(DoubleType);
  }

  private record Output(
      String param, StructField field, Function<Fitted, UDF2<Vector, Double, ?>> function) {}
}
