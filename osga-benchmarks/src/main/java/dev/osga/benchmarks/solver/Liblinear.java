package dev.osga.benchmarks.solver;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.SolverType;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Watch;
import dev.osga.models.Loss;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** LIBLINEAR, on its own form of the data. It shows no progress, so only its answer is judged. */
public final class Liblinear {
  private static final double[] PRIMAL_TOLERANCES = {1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6};

  private final de.bwaldvogel.liblinear.Problem data = new de.bwaldvogel.liblinear.Problem();
  private final double cost;

  private Liblinear(Regression model) {
    Rows rows = model.data().rows();
    data.l = rows.count();
    data.n = rows.columns();
    data.bias = -1;
    data.y = model.data().targets();
    data.x = new Feature[data.l][];
    for (int i = 0; i < data.l; i++) {
      double[] entries = rows.entries(i);
      data.x[i] = new Feature[entries.length];
      for (int k = 0; k < entries.length; k++) {
        data.x[i][k] = new FeatureNode(rows.column(i, k) + 1, entries[k]);
      }
    }
    cost = 1 / (data.l * (model.l1() + model.l2()));
  }

  /** Takes a logistic or hinge model with one penalty. */
  public static Entrant of(Regression model) {
    Liblinear peer = new Liblinear(model);
    List<List<Entrant.Setting>> ladders = new ArrayList<>();
    if (model.loss().equals(Loss.hinge())) {
      ladders.add(peer.ladder(SolverType.L2R_L1LOSS_SVC_DUAL, 1e-2, 1e-3, 1e-4, 1e-5));
    } else if (model.l1() > 0) {
      ladders.add(peer.ladder(SolverType.L1R_LR, PRIMAL_TOLERANCES));
    } else {
      ladders.add(peer.ladder(SolverType.L2R_LR, PRIMAL_TOLERANCES));
      ladders.add(peer.ladder(SolverType.L2R_LR_DUAL, 3e-1, 1e-1, 3e-2, 1e-2, 1e-3));
    }
    return new Entrant("LIBLINEAR", 1, ladders);
  }

  private List<Entrant.Setting> ladder(SolverType type, double... tolerances) {
    return Entrant.settings(type + ", eps", eps -> watch -> train(type, eps, watch), tolerances);
  }

  private double[] train(SolverType type, double eps, Watch watch) {
    Linear.setDebugOutput(clock(watch));
    Parameter parameter = new Parameter(type, cost, eps);
    parameter.setRandom(new Random(0));
    Model model = Linear.train(data, parameter);
    double[] w = model.getFeatureWeights();
    int sign = model.getLabels()[0];
    return Points.of(data.n, j -> sign * w[j]);
  }

  /** Its log is the one place where it can be cut off. */
  private static PrintStream clock(Watch watch) {
    OutputStream sink =
        new OutputStream() {
          @Override
          public void write(int ignored) {
            watch.checkLimits();
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            watch.checkLimits();
          }
        };
    return new PrintStream(sink, false, StandardCharsets.UTF_8);
  }
}
