package dev.osga.spark;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Result;
import dev.osga.models.fitting.Fitter;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowLoss;
import dev.osga.models.fitting.rows.Shards;
import dev.osga.spark.internal.CachedRows;
import dev.osga.spark.internal.SparkShards;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/** Shards that let a test act before each pass, and replace the pass. */
record Watched(Shards shards, UnaryOperator<Pass> beforePass) implements Shards {
  static final double L2 = 0.02;

  static Result solve(JavaRDD<Row> data, RowLoss.Kind loss, UnaryOperator<Pass> beforePass) {
    try (CachedRows rows = CachedRows.load(data);
        Shards shards = new Watched(new SparkShards(rows), beforePass)) {
      return new Fitter(shards, rows.columns(), new RowLoss(loss, Double.NaN), true)
          .solve(Osga.builder(), Penalty.l2(L2), Domains.free(), null)
          .result();
    }
  }

  @Override
  public double[] reduce(Pass pass) {
    return shards.reduce(beforePass.apply(pass));
  }

  @Override
  public double overhead(double length) {
    return shards.overhead(length);
  }

  @Override
  public Shards fresh() {
    return new Watched(shards.fresh(), beforePass);
  }

  @Override
  public void close() {
    shards.close();
  }
}
