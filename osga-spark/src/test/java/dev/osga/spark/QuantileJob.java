package dev.osga.spark;

import java.io.IOException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The job of docs/spark.md. Its arguments are a CSV file, its target and a folder to save to. */
public final class QuantileJob {
  private QuantileJob() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> data =
        spark.read().option("header", true).option("inferSchema", true).csv(args[0]);

    VectorAssembler assembler =
        new VectorAssembler().setInputCols(data.drop(args[1]).columns()).setOutputCol("features");
    OsgaEstimator quantile =
        new OsgaEstimator()
            .setLabelCol(args[1])
            .setLoss("quantile")
            .setTau(0.9)
            .setDomain("box:lower=0,upper=1");
    PipelineModel pipeline =
        new Pipeline().setStages(new PipelineStage[] {assembler, quantile}).fit(data);

    OsgaModel model = (OsgaModel) pipeline.stages()[1];
    System.out.println(model.status() + ": " + model.lowerBound() + " to " + model.objective());
    pipeline.write().overwrite().save(args[2]);
  }
}
