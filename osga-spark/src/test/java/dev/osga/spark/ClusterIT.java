package dev.osga.spark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Preconditions;
import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.RDDInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/**
 * Two executors in JVMs of their own: one with our plain jars and Spark's Guava, one with the jar
 * for spark-submit. They use Kryo, and have so little room that every cached block goes to disk.
 */
@Timeout(300)
@TestMethodOrder(OrderAnnotation.class)
class ClusterIT {
  private static final List<Process> EXECUTORS = new ArrayList<>();
  private static SparkSession spark;
  private static JavaSparkContext context;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    spark =
        Loopback.session(ProcessCluster.MASTER)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.storage.unrollMemoryThreshold", 1L << 40)
            .config("spark.default.parallelism", 2)
            .getOrCreate();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    String plain = System.getProperty("java.class.path");
    String bundled =
        Stream.of(plain.split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().matches("classes|osga-.*"))
            .collect(joining(File.pathSeparator));
    EXECUTORS.add(ProcessCluster.startExecutor(context.sc(), "1", plain));
    EXECUTORS.add(
        ProcessCluster.startExecutor(
            context.sc(), "2", bundled + File.pathSeparator + System.getProperty("osga.bundle")));
    Loopback.await(
        "two executors; see target/executor-*.log",
        () -> context.sc().getExecutorIds().size() == 2);
  }

  @AfterAll
  static void stop() {
    try {
      spark.stop();
    } finally {
      EXECUTORS.forEach(Process::destroy);
    }
  }

  @Test
  void theExecutorsRunTheJarsThatUsersHave() {
    List<String> origins =
        context
            .parallelize(List.of(1, 2), 2)
            .map(unused -> origin(Status.class) + " " + origin(Preconditions.class))
            .collect();

    String guava = "guava-" + System.getProperty("spark.guava.version") + ".jar";
    assertThat(origins).allMatch(origin -> origin.endsWith(guava));
    assertThat(origins).filteredOn(origin -> origin.contains("-all.jar")).hasSize(1);
  }

  @Test
  void fitsAndPredicts() {
    Sample sample = Sample.small("quantile");
    Dataset<Row> data = sample.frame(spark, 2);

    OsgaModel model = new OsgaEstimator().setLoss("quantile").setDomain("simplex").fit(data);

    sample.assertOptimal(model);
    for (Row row : model.transform(data).collectAsList()) {
      assertThat(row.<Double>getAs("prediction")).isEqualTo(model.predict(row.getAs("features")));
    }
  }

  @Test
  void aUsersTermIsSummedInATree() {
    JavaRDD<Integer> rows = context.parallelize(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9), 9);
    double[] subgradient = new double[150_000];

    try (RddObjective sum = RddObjective.sum(rows, (row, x, total) -> total[row] += row)) {
      assertThat(sum.evaluate(subgradient.clone(), subgradient)).isEqualTo(45);
    }
    assertThat(subgradient).startsWith(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void aKilledExecutorChangesNothing() {
    JavaRDD<Row> rows = Sample.small("hinge").rdd(spark, 2);
    Result calm = Watched.solve(rows, Kind.HINGE, pass -> pass);
    AtomicInteger moves = new AtomicInteger();

    Result disturbed =
        Watched.solve(
            rows,
            Kind.HINGE,
            pass -> {
              if (pass.movesMultipliers() && moves.incrementAndGet() == 3) {
                assertThat(context.sc().getRDDStorageInfo())
                    .isNotEmpty()
                    .extracting(RDDInfo::memSize)
                    .containsOnly(0L);
                EXECUTORS.get(0).destroy();
                EXECUTORS.get(0).onExit().join();
              }
              return pass;
            });

    assertThat(EXECUTORS.get(0).isAlive()).isFalse();
    assertThat(disturbed.status()).isEqualTo(Status.CERTIFIED);
    assertThat(disturbed.point()).isEqualTo(calm.point());
    assertThat(disturbed.lowerBound()).isEqualTo(calm.lowerBound());
  }

  private static String origin(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().getPath();
  }
}
