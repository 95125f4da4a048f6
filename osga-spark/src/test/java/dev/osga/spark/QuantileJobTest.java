package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuantileJobTest extends LocalSpark {
  @Test
  void theSavedPipelinePredictsTheQuantile(@TempDir Path folder) throws IOException {
    String file = Path.of("../samples/engel.csv").toAbsolutePath().normalize().toString();
    String saved = folder.resolve("pipeline").toString();

    QuantileJob.main(new String[] {file, "foodexp", saved});

    PipelineModel pipeline = PipelineModel.load(saved);
    Dataset<Row> data = spark.read().option("header", true).option("inferSchema", true).csv(file);
    assertThat(((OsgaModel) pipeline.stages()[1]).status()).isEqualTo(Status.CERTIFIED);
    // A tenth of the 235 rows, give or take the two that the line passes through.
    assertThat(pipeline.transform(data).where("foodexp > prediction").count()).isBetween(22L, 25L);
  }
}
