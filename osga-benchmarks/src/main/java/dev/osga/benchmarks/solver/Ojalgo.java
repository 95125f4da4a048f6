package dev.osga.benchmarks.solver;

import dev.osga.benchmarks.constrained.Program;
import dev.osga.benchmarks.constrained.RowLimits;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Points;
import dev.osga.benchmarks.problem.QuadraticForm;
import dev.osga.benchmarks.problem.Rows;
import dev.osga.benchmarks.race.Entrant;
import dev.osga.benchmarks.race.Solver;
import dev.osga.benchmarks.race.Watch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** ojAlgo's active-set QP solver and its simplex method. Only the answer is judged. */
public final class Ojalgo {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private Ojalgo() {}

  /** Returns the QP solver, in its direct and its iterative form. */
  public static Entrant onQuadratic(QuadraticForm f, Confines constraint) {
    return denseOrSparse(
        "ojAlgo QP",
        sparse ->
            watch -> {
              Optimisation.Options options = new Optimisation.Options();
              limit(options, sparse, watch);
              // Left to find a feasible point itself, it spends minutes where it cannot be cut off.
              double[] start = constraint.project(new double[f.c().length]);
              Optimisation.Result feasible =
                  Optimisation.Result.of(Optimisation.State.FEASIBLE, start);
              return answer(program(f, constraint).build(options).solve(feasible), watch);
            });
  }

  /** Solves a QP with no limit on time. */
  public static double[] minimize(QuadraticForm f, Confines constraint, boolean sparse) {
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = sparse;
    return program(f, constraint).build(options).solve().toRawCopy1D();
  }

  /** Uses the model with its presolve, at the default settings. */
  public static double[] minimize(Program program) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int j = 0; j < program.q().length; j++) {
      bound(model.addVariable().weight(program.q()[j]), program.lower()[j], program.upper()[j]);
    }
    Expression quadratic = model.addExpression().weight(0.5);
    for (int i = 0; i < program.q().length; i++) {
      for (int k = 0; k < program.p().entries(i).length; k++) {
        quadratic.set(i, program.p().column(i, k), program.p().entries(i)[k]);
      }
    }
    RowLimits rows = program.rows();
    for (int i = 0; i < rows.a().count(); i++) {
      Expression row = model.addExpression();
      bound(row, rows.lower()[i], rows.upper()[i]);
      rows.a().forEach(i, row::set);
    }
    return model.minimise().toRawCopy1D();
  }

  private static void bound(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }

  private static ConvexSolver.Builder program(QuadraticForm f, Confines constraint) {
    int n = f.c().length;
    ConvexSolver.Builder builder =
        ConvexSolver.newBuilder()
            .objective(RawStore.wrap(f.q()), R064Store.FACTORY.column(f.c()).negate());
    if (!constraint.equals(Confines.NONE)) {
      SparseStore<Double> minusIdentity = SparseStore.R064.make(n, n);
      for (int i = 0; i < n; i++) {
        minusIdentity.set(i, i, -1.0);
      }
      builder.inequalities(minusIdentity, R064Store.FACTORY.make(n, 1));
    }
    if (constraint.equals(Confines.SIMPLEX)) {
      builder.equality(1, Points.filled(n, 1));
    } else if (!constraint.equals(Confines.NONE) && !constraint.equals(Confines.NONNEGATIVE)) {
      throw new IllegalArgumentException("no program is written for " + constraint);
    }
    return builder;
  }

  /**
   * Returns the simplex method on the dual of quantile regression, which has one constraint for
   * each column instead of one for each row. The model is built off the clock.
   */
  public static Entrant onQuantile(Data data, double tau) {
    ExpressionsBasedModel dual = dual(data, tau);
    return denseOrSparse(
        "ojAlgo LP",
        sparse ->
            watch -> {
              ExpressionsBasedModel model = watch.offTheClock(dual::copy);
              limit(model.options, sparse, watch);
              return coefficients(data, tau, answer(model.maximise(), watch));
            });
  }

  private static ExpressionsBasedModel dual(Data data, double tau) {
    Rows rows = data.rows();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] columns = new Expression[rows.columns()];
    Arrays.setAll(columns, j -> model.addExpression().level(0));
    for (int i = 0; i < rows.count(); i++) {
      Variable slope = model.addVariable().lower(tau - 1).upper(tau).weight(data.targets()[i]);
      for (int j = 0; j < columns.length; j++) {
        columns[j].set(slope, rows.entries(i)[j]);
      }
    }
    return model;
  }

  /** The fit passes through the rows whose slopes lie strictly between their bounds. */
  private static double[] coefficients(Data data, double tau, double[] slopes) {
    int[] basis =
        IntStream.range(0, slopes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(slopes[i] - (tau - 0.5))))
            .limit(data.rows().columns())
            .mapToInt(Integer::intValue)
            .toArray();
    QR<Double> qr = QR.R064.make();
    qr.decompose(
        RawStore.wrap(
            Arrays.stream(basis).mapToObj(data.rows()::entries).toArray(double[][]::new)));
    double[] targets = Points.of(basis.length, k -> data.targets()[basis[k]]);
    return qr.getSolution(R064Store.FACTORY.column(targets)).toRawCopy1D();
  }

  private static Entrant denseOrSparse(String name, Function<Boolean, Solver> solver) {
    Entrant.Setting dense = new Entrant.Setting("dense", solver.apply(false));
    Entrant.Setting sparse = new Entrant.Setting("sparse", solver.apply(true));
    return Entrant.of(name, THREADS, List.of(dense, sparse));
  }

  private static void limit(Optimisation.Options options, boolean sparse, Watch watch) {
    options.sparse = sparse;
    options.time_abort = (long) Math.ceil(1000 * watch.secondsLeft()) + 1;
    options.time_suffice = options.time_abort;
  }

  private static double[] answer(Optimisation.Result result, Watch watch) {
    watch.checkLimits();
    watch.ended(result.getState().name());
    return result.toRawCopy1D();
  }
}
