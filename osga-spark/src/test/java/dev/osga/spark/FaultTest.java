package dev.osga.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.osga.Result;
import dev.osga.Status;
import dev.osga.models.fitting.rows.Pass;
import dev.osga.models.fitting.rows.RowLoss.Kind;
import dev.osga.models.fitting.rows.Shard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.RDDBlockId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import scala.reflect.ClassTag;

class FaultTest extends LocalSpark {
  private static final String ROWS = "OSGA rows";
  private static final String MULTIPLIERS = "OSGA multipliers";
  private static final AtomicInteger FAULTS = new AtomicInteger();

  private int passes;
  private int losses;

  @BeforeEach
  void reset() {
    FAULTS.set(0);
  }

  @Test
  void aReadThatFailsOnceIsRetried() {
    Sample sample = Sample.small("logistic");
    JavaRDD<Row> flaky =
        sample
            .rdd(spark, 2)
            .map(
                row -> {
                  failOnce();
                  return row;
                });

    OsgaEstimator estimator = new OsgaEstimator().setLoss("logistic");
    sample.assertOptimal(estimator.fit(spark.createDataFrame(flaky, Sample.SCHEMA)));
    assertThat(FAULTS).hasValue(1);
  }

  @Test
  void aTaskThatFailsAfterMovingItsMultipliersMovesThemOnce() {
    JavaRDD<Row> rows = Sample.small("hinge").rdd(spark, 2);

    Result retried =
        Watched.solve(rows, Kind.HINGE, pass -> pass.movesMultipliers() ? new Flaky(pass) : pass);

    assertThat(FAULTS).hasValueGreaterThan(2);
    assertSameRun(retried, Watched.solve(rows, Kind.HINGE, pass -> pass));
  }

  @ParameterizedTest
  @EnumSource(names = {"ABSOLUTE", "MAX"})
  void lostBlocksChangeNothing(Kind loss) {
    JavaRDD<Row> rows = Sample.small("absolute").rdd(spark, 2);

    Result disturbed =
        Watched.solve(
            rows,
            loss,
            pass -> {
              if (++passes % 3 == 0) {
                lose(MULTIPLIERS, passes % 2);
              }
              if (passes % 7 == 0) {
                lose(ROWS, 0);
              }
              return pass;
            });

    assertThat(losses).isGreaterThan(5);
    assertSameRun(disturbed, Watched.solve(rows, loss, pass -> pass));
  }

  @Test
  void multipliersFollowRowsThatComeBackInAnotherOrder() {
    Sample sample = Sample.small("absolute");
    JavaRDD<Row> rows =
        sample
            .rdd(spark, 2)
            .glom()
            .flatMap(
                partition -> {
                  List<Row> shuffled = new ArrayList<>(partition);
                  Collections.shuffle(shuffled, new Random(FAULTS.get()));
                  return shuffled.iterator();
                });

    Result result =
        Watched.solve(
            rows,
            Kind.ABSOLUTE,
            pass -> {
              FAULTS.incrementAndGet();
              lose(ROWS, 1);
              return pass;
            });

    OsgaEstimator same = new OsgaEstimator().setLoss("absolute").setWeightCol("weight");
    double optimum = sample.optimum(same.setL2(Watched.L2)).value();
    assertThat(result.status()).isEqualTo(Status.CERTIFIED);
    assertThat(result.value()).isCloseTo(optimum, withinPercentage(1e-4));
    assertThat(result.lowerBound()).isLessThanOrEqualTo(optimum);
  }

  @Test
  void rowsThatComeBackChangedEndTheRun() {
    JavaRDD<Row> rows =
        Sample.small("absolute")
            .rdd(spark, 2)
            .map(
                row ->
                    RowFactory.create(
                        row.get(0), row.getDouble(1) + 1e-9 * FAULTS.get(), row.get(2)));
    UnaryOperator<Pass> change =
        pass -> {
          if (pass.movesMultipliers()) {
            FAULTS.set(1);
            lose(ROWS, 1);
          }
          return pass;
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> Watched.solve(rows, Kind.ABSOLUTE, change))
        .withMessageContaining("the rows changed")
        .withMessageContaining("checkpoint");
  }

  @Test
  void aFailedJobReleasesRowsMultipliersAndBroadcasts() {
    JavaRDD<Row> rows = Sample.small("absolute").rdd(spark, 1);
    UnaryOperator<Pass> failThirdMove =
        pass -> {
          if (!pass.movesMultipliers() || ++passes < 3) {
            return pass;
          }
          // The check after each test can see all three.
          assertThat(cachedBlocks()).hasSizeGreaterThanOrEqualTo(2);
          assertThat(broadcasts()).isEqualTo(2);
          return new Broken(pass.length());
        };

    assertThatThrownBy(() -> Watched.solve(rows, Kind.ABSOLUTE, failThirdMove))
        .isInstanceOf(SparkException.class)
        .hasMessageContaining("broken for good");
  }

  @Test
  void lineageAndTasksDoNotGrow() {
    List<Integer> sizes = new ArrayList<>();
    Watched.solve(
        Sample.small("absolute").rdd(spark, 2),
        Kind.ABSOLUTE,
        pass -> {
          if (pass.movesMultipliers() && !cached(MULTIPLIERS).isEmpty()) {
            assertThat(cached(MULTIPLIERS)).hasSize(1);
            Object rdd = cached(MULTIPLIERS).get(0).rdd();
            var serializer = SparkEnv.get().closureSerializer().newInstance();
            sizes.add(serializer.serialize(rdd, ClassTag.Any()).remaining());
          }
          return pass;
        });

    assertThat(sizes).hasSizeGreaterThan(2);
    assertThat(Collections.max(sizes) - Collections.min(sizes)).isLessThan(20);
  }

  private static void assertSameRun(Result actual, Result expected) {
    assertThat(actual.status()).isEqualTo(Status.CERTIFIED);
    assertThat(actual.point()).isEqualTo(expected.point());
    assertThat(actual.lowerBound()).isEqualTo(expected.lowerBound());
    assertThat(actual.evaluations()).isEqualTo(expected.evaluations());
  }

  private List<JavaRDD<?>> cached(String name) {
    return context.getPersistentRDDs().values().stream()
        .filter(rdd -> name.equals(rdd.name()))
        .toList();
  }

  private void lose(String name, int partition) {
    for (JavaRDD<?> rdd : cached(name)) {
      blocks().removeBlock(new RDDBlockId(rdd.id(), partition), true);
      losses += name.equals(MULTIPLIERS) ? 1 : 0;
    }
  }

  private static void failOnce() {
    if (TaskContext.getPartitionId() == 1 && TaskContext.get().attemptNumber() == 0) {
      FAULTS.incrementAndGet();
      throw new IllegalStateException("the first attempt fails");
    }
  }

  private record Flaky(Pass pass) implements Pass {
    @Override
    public int length() {
      return pass.length();
    }

    @Override
    public void add(Shard shard, double[] sums) {
      pass.add(shard, sums);
      failOnce();
    }

    @Override
    public void merge(double[] sums, double[] other) {
      pass.merge(sums, other);
    }

    @Override
    public boolean movesMultipliers() {
      return true;
    }
  }

  private record Broken(int length) implements Pass {
    @Override
    public void add(Shard shard, double[] sums) {
      throw new IllegalStateException("broken for good");
    }

    @Override
    public boolean movesMultipliers() {
      return true;
    }
  }
}
