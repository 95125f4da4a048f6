package dev.osga.constraints.internal.problem;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.improver.Host;
import dev.osga.internal.improver.bundle.ProximalBundle;
import dev.osga.internal.problem.ProblemView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the methods of a constrained run share, and hand on to the next. */
public final class Course {
  /** Quadratic steps show a kink within about so many calls, and a bundle can use their cuts. */
  private static final int REMEMBERED = 30;

  public final Host host;
  public final ProblemView problem;
  public final FeasibleSet set;
  public final OuterPolyhedron outer;

  private final Deque<Sample> recent = new ArrayDeque<>();
  private Sample best;

  public Course(Host host, FeasibleSet set, Sample first) {
    this.host = host;
    this.set = set;
    problem = host.problem();
    outer = new OuterPolyhedron(set, problem, Position.of(first));
    best = first;
    if (problem.surrogate().isSmoothed()) {
      best = evaluate(first.x);
    } else {
      recent.add(first);
    }
  }

  /** Evaluates the objective and the constraints at a point of the domain. */
  public Sample evaluate(double[] x) {
    Sample sample = new Sample(x.length);
    Vectors.copy(x, sample.x);
    problem.oracle().sampleExactly(sample);
    if (sample.value < Double.POSITIVE_INFINITY) {
      recent.addLast(sample);
      if (recent.size() > Math.min(REMEMBERED, ProximalBundle.capacity(x.length) / 2)) {
        recent.removeFirst();
      }
      if (Arrays.equals(x, problem.best().x)) {
        best = sample;
        set.noteSize(x);
      }
    }
    return sample;
  }

  /** Returns the sample at the run's best point. */
  public Sample best() {
    if (!Arrays.equals(best.x, problem.best().x)) {
      evaluate(problem.best().x.clone());
    }
    return best;
  }

  /** Returns the latest samples, after that at the best point. */
  public List<Sample> recent() {
    Sample first = best();
    List<Sample> samples = new ArrayList<>(recent);
    samples.remove(first);
    samples.add(0, first);
    return samples;
  }

  /** Returns the nearest point of the domain. */
  public double[] project(double[] x) {
    double[] nearest = x.clone();
    problem.geometry().keepInside(nearest);
    return nearest;
  }

  /** Returns whether there are only rows and bounds, so that the polyhedron is the set itself. */
  public boolean isRowsInBox() {
    return problem.geometry().isBox()
        && set.conditions().stream().allMatch(LinearRows.class::isInstance);
  }

  /** Returns the nearest point of the domain if x is in it and meets the rows and sets; or null. */
  public double @Nullable [] admit(double[] x) {
    double[] nearest = project(x);
    double moved = Vectors.maxNorm(Vectors.difference(nearest, x));
    return moved <= 2 * set.aim() * Vectors.maxNorm(x) && set.holdsLinearParts(nearest)
        ? nearest
        : null;
  }

  public void setMultipliers(double[][] multipliers) {
    set.setMultipliers(multipliers);
    problem.best().reprice();
  }
}
