package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Domains;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapred.SequenceFileOutputFormat;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

class RddObjectiveTest extends LocalSpark {
  private static final AtomicInteger LIMIT = new AtomicInteger();

  private static final RowObjective<Integer> DISTANCE =
      (row, x, subgradient) -> {
        subgradient[0] += Math.signum(x[0] - row);
        return Math.abs(x[0] - row);
      };

  @Test
  void findsTheCentreOfPoints() {
    // The corners of a rectangle are 5 from its centre, and one partition is empty.
    JavaRDD<double[]> points =
        context.parallelize(List.of(new double[][] {{1, 1}, {7, 1}, {1, 9}, {7, 9}}), 5);

    Result result;
    try (RddObjective meanDistance =
        RddObjective.mean(
            points,
            (point, x, subgradient) -> {
              double distance = Math.hypot(x[0] - point[0], x[1] - point[1]);
              for (int j = 0; j < 2 && distance > 0; j++) {
                subgradient[j] += (x[j] - point[j]) / distance;
              }
              return distance;
            })) {
      Osga solver = Osga.builder().domain(Domains.parse("box:lower=0,upper=10")).build();
      result = solver.minimize(meanDistance, new double[2]);
    }

    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(5, withinPercentage(1e-4));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(5);
  }

  @Test
  void aNonsmoothSumSurvivesRetries() {
    RowObjective<Integer> flaky =
        (row, x, subgradient) -> {
          if (row == 2 && TaskContext.get().attemptNumber() == 0) {
            throw new IllegalStateException("the first attempt fails");
          }
          return DISTANCE.accumulate(row, x, subgradient);
        };

    try (RddObjective sum = RddObjective.sum(context.parallelize(List.of(1, 2, 40), 1), flaky)) {
      Result result = Osga.builder().radius(100).build().minimize(sum, new double[] {30});

      assertThat(result.status().isSolved()).isTrue();
      assertThat(result.value()).isCloseTo(39, withinPercentage(1e-4));
    }
  }

  @Test
  void longSumsAreMergedInATree() {
    // 81 partitions merge into 9 and then 3, and 21 of them are empty.
    JavaRDD<Integer> rows = context.parallelize(IntStream.range(0, 60).boxed().toList(), 81);
    double[] x = IntStream.range(0, 120_000).asDoubleStream().toArray();
    double[] subgradient = new double[x.length];
    RowObjective<Integer> term =
        (row, point, sum) -> {
          sum[row * 2000] += 1;
          return point[row * 2000];
        };

    try (RddObjective sum = RddObjective.sum(rows, term)) {
      assertThat(sum.evaluate(x, subgradient)).isEqualTo(2000 * 59 * 30);
    }
    assertThat(subgradient).isEqualTo(Arrays.stream(x).map(j -> j % 2000 == 0 ? 1 : 0).toArray());
  }

  @Test
  void theReusedRowsOfASequenceFileAreNotCached(@TempDir Path folder) {
    String path = folder.resolve("numbers").toString();
    context
        .parallelize(List.of(3, 5, 40), 1)
        .mapToPair(number -> new Tuple2<>(NullWritable.get(), new IntWritable(number)))
        .saveAsHadoopFile(
            path, NullWritable.class, IntWritable.class, SequenceFileOutputFormat.class);
    JavaRDD<IntWritable> rows =
        context.sequenceFile(path, NullWritable.class, IntWritable.class, 1).values();

    try (RddObjective mean =
        RddObjective.mean(rows, (row, x, slope) -> DISTANCE.accumulate(row.get(), x, slope))) {
      assertThat(mean.evaluate(new double[1], new double[1])).isEqualTo(16);
      assertThat(mean.evaluate(new double[] {5}, new double[1])).isEqualTo(37.0 / 3);
    }
  }

  @Test
  void reuseIsFoundInsideNewRowsAndAfterALongRunOfEqualOnes() {
    JavaRDD<Integer> numbers = context.parallelize(IntStream.range(0, 1000).boxed().toList(), 1);
    int[] buffer = {0};
    JavaRDD<List<int[]>> rows =
        numbers.map(
            number -> {
              buffer[0] = number / 500;
              return List.<int[]>of(buffer);
            });

    try (RddObjective reused = RddObjective.sum(rows, (row, x, slope) -> row.get(0)[0]);
        RddObjective fresh =
            RddObjective.sum(
                numbers.map(number -> new int[] {number / 500}), (row, x, slope) -> row[0])) {
      assertThat(reused.evaluate(new double[1], new double[1])).isEqualTo(500);
      assertThat(fresh.evaluate(new double[1], new double[1])).isEqualTo(500);
      assertThat(context.getPersistentRDDs()).hasSize(1);
    }
  }

  @Test
  void infinityIsPassedOn() {
    RowObjective<Integer> term = (row, x, sum) -> row == 1 ? Double.POSITIVE_INFINITY : 1;

    try (RddObjective sum = RddObjective.sum(context.parallelize(List.of(0, 1, 2, 3), 1), term)) {
      assertThat(sum.evaluate(new double[1], new double[1])).isEqualTo(Double.POSITIVE_INFINITY);
    }
  }

  @Test
  void theCallersCacheIsUsedAndKept() {
    JavaRDD<Integer> rows = context.parallelize(List.of(1, 5), 2).cache();
    RddObjective mean = RddObjective.mean(rows, DISTANCE);

    assertThat(mean.evaluate(new double[1], new double[1])).isEqualTo(3);
    assertThat(context.getPersistentRDDs()).containsOnlyKeys(rows.id());
    mean.close();

    assertThat(context.getPersistentRDDs()).containsOnlyKeys(rows.id());
    assertThatIllegalStateException()
        .isThrownBy(() -> mean.evaluate(new double[1], new double[1]))
        .withMessageContaining("closed");
    rows.unpersist();
  }

  @Test
  void aTermThatChangesThePointFailsAndLeavesNothingBehind() {
    double[] broadcastPoint = new double[20_000];

    try (RddObjective sum =
        RddObjective.sum(context.parallelize(List.of(1), 1), (row, x, subgradient) -> x[0]++)) {
      assertThatThrownBy(() -> sum.evaluate(broadcastPoint, broadcastPoint.clone()))
          .hasMessageContaining("changed the point");
    }
    assertThat(broadcastPoint[0]).isZero();
  }

  @Test
  void rowsMustExistAndStay() {
    JavaRDD<Integer> rows = context.parallelize(List.of(1, 2), 1).filter(row -> row <= LIMIT.get());
    LIMIT.set(2);

    try (RddObjective empty = RddObjective.sum(context.emptyRDD(), DISTANCE);
        RddObjective shrinking = RddObjective.sum(rows, DISTANCE)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> empty.evaluate(new double[1], new double[1]))
          .withMessageContaining("empty");

      shrinking.evaluate(new double[1], new double[1]);
      LIMIT.set(1);
      cachedBlocks().forEach(block -> blocks().removeBlock(block, true));
      assertThatIllegalStateException()
          .isThrownBy(() -> shrinking.evaluate(new double[1], new double[1]))
          .withMessageContaining("the rows changed");
    }
  }
}
