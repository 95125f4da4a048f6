package dev.osga.spark;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Finds columns by name. A column with exactly that name comes first, dots and all. Any other name
 * is left to Spark SQL, with its rules for letter case, nested fields and backticks.
 */
final class ColumnNames {
  private ColumnNames() {}

  static Column column(StructType schema, String name) {
    return col(isExact(schema, name) ? "`" + name.replace("`", "``") + "`" : name);
  }

  /** Returns the field that a parameter names, or throws with the names that there are. */
  static StructField field(StructType schema, String param, String name) {
    if (isExact(schema, name)) {
      return schema.apply(name);
    }
    String problem = "there is no column '%s'";
    try {
      StructField[] fields = resolve(schema, name);
      if (fields.length == 1) {
        return fields[0];
      }
    } catch (AnalysisException e) {
      problem =
          String.valueOf(e.getCondition()).startsWith("AMBIGUOUS")
              ? "several columns match '%s'"
              : problem;
    }
    throw new IllegalArgumentException(
        problem.formatted(name)
            + "; set "
            + param
            + " to one of: "
            + String.join(", ", schema.fieldNames()));
  }

  /** Returns whether a new column of this name would silently take the place of an old one. */
  static boolean wouldReplace(StructType schema, String name) {
    return isExact(schema, name)
        || (Stream.of(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)
            && !Boolean.parseBoolean(SparkSession.active().conf().get("spark.sql.caseSensitive")));
  }

  /** Declares the exception, which Scala throws without saying so. */
  private static StructField[] resolve(StructType schema, String name) throws AnalysisException {
    return SparkSession.active()
        .createDataFrame(List.<Row>of(), schema)
        .select(col(name))
        .schema()
        .fields();
  }

  private static boolean isExact(StructType schema, String name) {
    return List.of(schema.fieldNames()).contains(name);
  }
}
