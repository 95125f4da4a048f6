package dev.osga.benchmarks.suite;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.WarmStart;
import dev.osga.benchmarks.dual.Cover;
import dev.osga.benchmarks.problem.Data;
import dev.osga.benchmarks.problem.Generator;
import dev.osga.benchmarks.problem.Regression;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Section;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.models.Loss;
import dev.osga.prox.box.Box;
import java.util.List;
import java.util.function.IntFunction;

/** Evaluations along a sequence of related problems, with and without a {@link WarmStart}. */
final class WarmStarts {
  private static final int FOLLOWERS = 8;
  private static final int DIMENSION = 200;

  private WarmStarts() {}

  static List<Case> cases() {
    return List.of(
        sequence(
            "warm-duals",
            "covering duals of 200 rows, with costs moved by up to 2%",
            Box.nonnegative(),
            step -> Cover.random(DIMENSION, 1).withCostsMoved(0.02, step)),
        sequence(
            "warm-smooth",
            "ridge logistic, 1,000 x 200, ill, with the ridge cut by a fifth each time",
            Domains.free(),
            WarmStarts::logistic));
  }

  private static Objective logistic(int step) {
    Generator generator = new Generator(1);
    Data data = generator.classes(generator.ill(1000, DIMENSION), 1);
    return Regression.of(data, Loss.logistic())
        .ridge(Math.pow(0.8, step) / 10)
        .problem()
        .callback();
  }

  private static Case sequence(
      String name, String text, Domain domain, IntFunction<Objective> problems) {
    return new Case(name, Section.WARM_STARTS, text, sheet -> count(sheet, domain, problems));
  }

  private static void count(Sheet sheet, Domain domain, IntFunction<Objective> problems) {
    Osga osga = Osga.builder().domain(domain).build();
    WarmStart lessons = new WarmStart();
    double[] start = osga.minimize(problems.apply(0), new double[DIMENSION], lessons).point();
    long coldCount = 0;
    long warmCount = 0;
    double apart = 0;
    boolean solved = true;
    for (int step = 1; step <= FOLLOWERS; step++) {
      Objective f = problems.apply(step);
      Result cold = osga.minimize(f, start);
      Result warm = osga.minimize(f, start, lessons);
      coldCount += cold.evaluations();
      warmCount += warm.evaluations();
      apart = Math.max(apart, Math.abs(warm.value() / cold.value() - 1));
      solved &= warm.status().isSolved();
      start = warm.point();
    }
    double ratio = solved ? (double) coldCount / warmCount : 0;
    sheet.row(
        sheet.name(),
        sheet.description(),
        coldCount,
        warmCount,
        Figures.ratio(ratio),
        Figures.error(apart));
    sheet.ratio("a cold start's evaluations over a warm one's", ratio);
  }
}
