package dev.osga.spark;

import dev.osga.Osga;
import dev.osga.Penalty;
import dev.osga.Proof;
import dev.osga.models.Loss;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntArrayParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import scala.runtime.AbstractFunction1;

/** The defaults, checks and meaning of {@link OsgaParams}. */
final class ParamRules {
  private static final int[] NO_INDICES = {};

  private ParamRules() {}

  static void setDefaults(OsgaParams params) {
    params.setDefault(params.featuresCol(), "features");
    params.setDefault(params.labelCol(), "label");
    params.setDefault(params.weightCol(), "");
    params.setDefault(params.offsetCol(), "");
    params.setDefault(params.predictionCol(), "prediction");
    params.setDefault(params.rawPredictionCol(), "rawPrediction");
    params.setDefault(params.probabilityCol(), "probability");
    params.setDefault(params.loss(), "squared");
    params.setDefault(params.tau(), 0.5);
    params.setDefault(params.delta(), 1.0);
    params.setDefault(params.l1(), 0.0);
    params.setDefault(params.l2(), 0.0);
    params.setDefault(params.unpenalizedFeatures(), NO_INDICES);
    params.setDefault(params.domain(), "unbounded");
    params.setDefault(params.fitIntercept(), true);
    params.setDefault(params.tol(), 1e-6);
    params.setDefault(params.proof(), "preferred");
    params.setDefault(params.maxEvaluations(), 100_000L);
    params.setDefault(params.maxTime(), Double.POSITIVE_INFINITY);
  }

  static Loss loss(OsgaParams params) {
    String name = params.getLoss();
    return Loss.named(name, name.equals("huber") ? params.getDelta() : params.getTau());
  }

  static Penalty penalty(OsgaParams params, int features) {
    double[] weights = new double[features];
    Arrays.fill(weights, 1);
    for (int index : params.getUnpenalizedFeatures()) {
      if (index >= features) {
        throw new IllegalArgumentException(
            "unpenalizedFeatures has the index %s, but the vectors have size %s; count from 0"
                .formatted(index, features));
      }
      weights[index] = 0;
    }
    Penalty penalty = Penalty.elasticNet(params.getL1(), params.getL2());
    return params.getUnpenalizedFeatures().length == 0 ? penalty : penalty.weighted(weights);
  }

  static Osga.Builder solver(OsgaParams params) {
    return Osga.builder()
        .tolerance(params.getTol())
        .proof(proof(params.getProof()))
        .maxEvaluations(params.getMaxEvaluations())
        .maxTime(duration(params.getMaxTime()));
  }

  static Proof proof(String name) {
    for (Proof proof : Proof.values()) {
      if (proof.name().toLowerCase(Locale.ROOT).equals(name)) {
        return proof;
      }
    }
    throw new IllegalArgumentException(
        "proof must be optional, preferred or required, but is '" + name + "'");
  }

  static Duration duration(double seconds) {
    if (!(seconds > 0)) {
      throw new IllegalArgumentException("maxTime must be positive, but is " + seconds);
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }

  static Param<String> text(Params owner, String name, String doc, Check<String> check) {
    return new Param<>(owner, name, doc, new Validator<>(check));
  }

  static DoubleParam number(Params owner, String name, String doc, Check<Double> check) {
    return new DoubleParam(
        owner, name, doc, new Validator<>(value -> check.accept((Double) value)));
  }

  static LongParam count(Params owner, String name, String doc, Check<Long> check) {
    return new LongParam(
        owner, name, doc, new Validator<>(value -> check.accept(((Number) value).longValue())));
  }

  static IntArrayParam indices(Params owner, String name, String doc) {
    Check<int[]> check =
        indices -> {
          if (Arrays.stream(indices).anyMatch(index -> index < 0)) {
            throw new IllegalArgumentException(
                name + " counts from 0, but is " + Arrays.toString(indices));
          }
        };
    return new IntArrayParam(owner, name, doc, new Validator<>(check));
  }

  /** Throws for a bad value, with a message that says more than Spark's "invalid value". */
  interface Check<T> extends Serializable {
    void accept(T value);
  }

  private static final class Validator<T> extends AbstractFunction1<T, Object>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final Check<T> check;

    Validator(Check<T> check) {
      this.check = check;
    }

    @Override
    public Object apply(T value) {
      check.accept(value);
      return true;
    }
  }
}
