package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.osga.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.MLWritable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersistenceTest extends LocalSpark {
  /** Saved by release 0.1.0. Never write it again: add a folder for each new format version. */
  private static final Path VERSION_1 = Path.of("src/test/resources/version-1").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void aModelComesBackExactly() throws IOException {
    OsgaEstimator estimator = new OsgaEstimator().setLoss("huber").setDelta(0.25);
    OsgaModel model = estimator.fit(Sample.small("huber").frame(spark, 2));
    String path = folder.resolve("model").toString();

    model.save(path);
    assertThatIOException().isThrownBy(() -> model.save(path)).withMessageContaining("overwrite");
    model.setPredictionCol("größe \"2\"").write().overwrite().save(path);
    OsgaModel loaded = OsgaModel.load(path);

    assertThat(loaded).hasToString(model.toString());
    assertThat(loaded.explainParams()).isEqualTo(model.explainParams());
    assertThat(loaded.coefficients()).isEqualTo(model.coefficients());
    assertThat(loaded.intercept()).isEqualTo(model.intercept());
    assertThat(loaded.message()).isEqualTo(model.message());
    assertThat(loaded.evaluations()).isEqualTo(model.evaluations());
  }

  @Test
  void anUnfittedPipelineComesBack() throws IOException {
    OsgaEstimator estimator =
        new OsgaEstimator().setDomain("box:lower=0,upper=1").setMaxEvaluations(7).setTol(1e-3);
    String path = folder.resolve("pipeline").toString();

    new Pipeline().setStages(new PipelineStage[] {estimator}).save(path);
    PipelineStage loaded = Pipeline.load(path).getStages()[0];

    assertThat(loaded.uid()).isEqualTo(estimator.uid());
    assertThat(loaded.explainParams()).isEqualTo(estimator.explainParams());
  }

  @Test
  void version1StillOpens() {
    OsgaModel model = OsgaModel.load(VERSION_1.resolve("model").toString());
    OsgaEstimator estimator = OsgaEstimator.load(VERSION_1.resolve("estimator").toString());

    assertThat(model.coefficients().toArray())
        .containsExactly(
            0.32983720733187827, -1.2412224240934833, -1.1198564367360786, 1.1597192403214713);
    assertThat(model.intercept()).isEqualTo(-32.91029825809838);
    assertThat(model.status()).isEqualTo(Status.CERTIFIED);
    assertThat(model.objective()).isEqualTo(0.3954529094467941);
    assertThat(model.lowerBound()).isEqualTo(0.39545290924195686);
    assertThat(model.evaluations()).isEqualTo(8);
    assertThat(model.predict(Vectors.dense(100, 1, 0, 0))).isEqualTo(3);
    assertThat(model.predict(Vectors.dense(100, 0, 0, 1))).isEqualTo(7);
    assertThat(model.transformSchema(Sample.SCHEMA).fieldNames())
        .endsWith("rawPrediction", "probability", "class");
    assertThat(estimator.uid()).isEqualTo("osga_version1");
    assertThat(estimator.getLoss()).isEqualTo("logistic");
    assertThat(estimator.getL2()).isEqualTo(0.02);
    assertThat(estimator.getDomain()).isEqualTo("ball:radius=5");
    assertThat(estimator.getMaxEvaluations()).isEqualTo(500);
    assertThat(estimator.getMaxTime()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void onlyStagesThatVersion1WouldMisreadGetVersion2() throws IOException {
    OsgaEstimator lasso = new OsgaEstimator().setL1(0.1).setUnpenalizedFeatures(0, 2);
    OsgaModel model = lasso.fit(Sample.small("squared").frame(spark, 2));

    JsonNode plain = saved(model, "plain");
    assertThat(plain.get("osgaFormatVersion").asInt()).isEqualTo(1);
    JsonNode released =
        new ObjectMapper().readTree(VERSION_1.resolve("model/metadata/part-00000.txt").toFile());
    assertThat(plain.get("defaultParamMap").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(released.get("defaultParamMap")::fieldNames);
    assertThat(plain.get("paramMap").fieldNames()).toIterable().containsExactly("l1");
    assertThat(OsgaModel.load(folder.resolve("plain").toString()).getUnpenalizedFeatures())
        .containsExactly(0, 2);

    assertThat(
            List.of(
                saved(lasso, "lasso"),
                saved(new OsgaEstimator().setLoss("binomial"), "binomial"),
                saved(model.setOffsetCol("weight"), "offset")))
        .allMatch(metadata -> metadata.get("osgaFormatVersion").asInt() == 2);
    assertThat(OsgaModel.load(folder.resolve("offset").toString()).getOffsetCol())
        .isEqualTo("weight");
  }

  private JsonNode saved(MLWritable stage, String name) throws IOException {
    stage.save(folder.resolve(name).toString());
    return new ObjectMapper()
        .readTree(spark.read().textFile(folder.resolve(name + "/metadata").toString()).first());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "osgaFormatVersion":1 | "osgaFormatVersion":99 | format version 99
          "osgaFormatVersion":1 | "other":1              | is damaged
          "uid"                 | uid                    | not JSON
          "l1"                  | "l3"                   | the parameter 'l3'
          OsgaEstimator         | OsgaModel              | holds dev.osga.spark.OsgaModel
          """)
  void unreadableMetadataAreExplained(String from, String to, String message) throws IOException {
    String metadata = Files.readString(VERSION_1.resolve("estimator/metadata/part-00000.txt"));
    Path file = Files.createDirectory(folder.resolve("metadata")).resolve("part-00000.txt");
    Files.writeString(file, metadata.replace(from, to));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> OsgaEstimator.load(folder.toString()))
        .withMessageContaining(message);
  }
}
