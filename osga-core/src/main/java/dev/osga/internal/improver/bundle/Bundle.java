package dev.osga.internal.improver.bundle;

import static java.util.Objects.requireNonNull;

import dev.osga.internal.Vectors;
import dev.osga.internal.geometry.Geometry;
import dev.osga.internal.geometry.Sample;
import dev.osga.internal.geometry.Scaling;
import dev.osga.internal.improver.Aggregate;
import dev.osga.internal.problem.ProblemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The cuts and normals that the model holds, with their errors at the centre. */
final class Bundle {
  /**
   * The most entries of all slopes together. A pivot takes a few passes over them, which then cost
   * about a millisecond. With the cuts' points and the factor, the memory stays under 50 MB.
   */
  private static final int MOST_ENTRIES = 1_300_000;

  /** Room for the aggregate, a new cut and a few more, however long they are. */
  private static final int LEAST_CAPACITY = 6;

  /** At most n + 1 cuts have weight; as many again keep the model from forgetting its past. */
  private static final int CUTS_PER_VARIABLE = 2;

  private static final int SPARE_CUTS = 50;

  /** Beyond so many cuts for each that had weight of late, and the spare ones, none is missed. */
  private static final int CUTS_PER_BASIC_CUT = 5;

  /** The factor by which that count of late fades with each new cut. */
  private static final double FADING = 0.99;

  /** One huge cost would drown the other slopes in the program, whose matrix holds its square. */
  private static final double MOST_PRESSURE = 1e3;

  final Sample center;
  private final DualProgram program;

  private final @Nullable SeparationOracle constraints;
  private final ProblemView problem;
  private final Geometry geometry;
  private final Scaling scaling;
  private final int capacity;
  private final List<Cut> cuts = new ArrayList<>();
  private @Nullable Cut spare;
  private long programs;
  private double basicOfLate;

  Bundle(ProblemView problem, Scaling scaling, @Nullable SeparationOracle constraints) {
    this.constraints = constraints;
    this.problem = problem;
    this.scaling = scaling;
    geometry = problem.geometry();
    int n = geometry.dimension;
    capacity = capacity(n);
    center = new Sample(n);
    center.value = Double.POSITIVE_INFINITY;
    program = new DualProgram(geometry, scaling, capacity);
  }

  static int capacity(int n) {
    long wanted = (long) CUTS_PER_VARIABLE * n + SPARE_CUTS;
    return (int) Math.min(wanted, Math.max(LEAST_CAPACITY, MOST_ENTRIES / n));
  }

  /** Solves the quadratic program, writes its solution and returns the fall that it predicts. */
  double solve(double t, double[] point) {
    double predicted = program.solve(cuts, center.x, t, center.standing.price());
    program.proximal.point(point);
    programs++;
    for (Cut cut : program.basis.cuts) {
      cut.lastUsed = programs;
    }
    if (constraints != null && Double.isFinite(predicted)) {
      List<Cut> active = activeHalfSpaces();
      constraints.adopt(active.stream().map(Bundle::halfSpaceOf).toList(), multipliers(active, 1));
    }
    return predicted + center.standing.price();
  }

  double work() {
    return program.work;
  }

  /** Returns whether the last program ran out of pivots. */
  boolean wasCutOff() {
    return program.wasCutOff;
  }

  private List<Cut> activeHalfSpaces() {
    return program.basis.cuts.stream()
        .filter(cut -> cut.halfSpace != null && cut.weight > 0)
        .toList();
  }

  private static HalfSpace halfSpaceOf(Cut cut) {
    return requireNonNull(cut.halfSpace);
  }

  private static double[] multipliers(List<Cut> active, double total) {
    return active.stream().mapToDouble(cut -> cut.weight * cut.multiple / total).toArray();
  }

  /** Returns the sources of the half-spaces in the model. */
  Set<Integer> sources() {
    Set<Integer> sources = new HashSet<>();
    for (Cut cut : cuts) {
      if (cut.halfSpace != null) {
        sources.add(cut.halfSpace.source());
      }
    }
    return sources;
  }

  /** Moves the centre to an evaluated point. */
  void centerOn(Sample sample) {
    center.copyFrom(sample);
    cuts.forEach(this::measureError);
  }

  /** Measures all slopes again, after the scaling has changed. */
  void rescale() {
    cuts.forEach(this::measureSize);
    program.basis.invalidate();
  }

  /**
   * Adds a sample's cut and returns its error, or +Infinity if its slope is too large to square.
   */
  double add(Sample sample) {
    if (!Double.isFinite(Math.pow(scaling.slopeNorm(sample.slope), 2))) {
      return Double.POSITIVE_INFINITY;
    }
    Cut cut = vacancy();
    cut.sample.copyFrom(sample);
    cut.sample.softenAtBounds(geometry, scaling, MOST_PRESSURE);
    if (cut.hasGroupSlope()) {
      geometry.subgradient(cut.sample, cut.slope);
    }
    admit(cut, false, null);
    if (program.basis.cuts.isEmpty()) {
      cut.weight = 1;
      program.basis.add(cut);
    }
    return cut.error;
  }

  /** Adds the half-space of the domain at a point of its boundary with this outward normal. */
  void addNormal(double[] point, double[] normal) {
    addNormal(point, normal, null);
  }

  void add(HalfSpace halfSpace) {
    addNormal(halfSpace.form().x, halfSpace.form().slope, halfSpace);
  }

  private void addNormal(double[] point, double[] normal, @Nullable HalfSpace halfSpace) {
    // At the length of the cuts, a normal's violation compares with theirs.
    double multiple = steepness() / scaling.slopeNorm(normal);
    if (multiple > 0 && Double.isFinite(multiple)) {
      Cut cut = vacancy();
      Vectors.copy(point, cut.sample.x);
      Vectors.copy(normal, cut.slope);
      Vectors.scale(multiple, cut.slope);
      cut.multiple = multiple;
      admit(cut, true, halfSpace);
    }
  }

  /** Returns the root mean square of the slopes in the blend. */
  double steepness() {
    return Math.sqrt(program.basis.typicalSize());
  }

  /** Returns by how much rounding may change the slope of the blend. */
  double slopeRounding() {
    return Vectors.ROUNDING
        * weightedCuts().stream().mapToDouble(cut -> cut.weight * Math.sqrt(cut.size)).sum();
  }

  /** Returns the proximal term at the last program's solution. */
  double proximalTerm(double t) {
    return Math.pow(scaling.norm(program.proximal.step), 2) / (2 * t);
  }

  /** Returns the last program's blend, which predicted this fall, about a point of the domain. */
  Aggregate aggregate(double[] point, double predicted, double t) {
    double[] step = program.proximal.step;
    // The program's running sum may carry the rounding of huge cuts that have come and gone.
    double[] slope = new double[point.length];
    program.writeDrift(slope);
    double errors = program.basis.cuts.stream().mapToDouble(cut -> cut.weight * cut.error).sum();
    double height =
        center.value - Math.max(errors, predicted - center.standing.price() - 2 * proximalTerm(t));
    for (int i = 0; i < slope.length; i++) {
      slope[i] -= step[i] / (t * scaling.inverse(i));
      height += slope[i] * (point[i] - center.x[i]);
    }
    List<Cut> used = weightedCuts();
    double total = used.stream().mapToDouble(cut -> cut.weight).sum();
    double[] kinkSlope = new double[point.length];
    for (int i = 0; geometry.l1Weight > 0 && i < kinkSlope.length; i++) {
      kinkSlope[i] = program.proximal.l1Slope(i, program.aggregate[i]);
    }
    for (Cut cut : used) {
      cut.addGroupSlope(cut.weight / total, kinkSlope);
    }
    List<Cut> active = activeHalfSpaces();
    return new Aggregate(
        used.stream().map(cut -> cut.sample).toList(),
        used.stream().mapToDouble(cut -> cut.weight / total).toArray(),
        active.stream().map(cut -> halfSpaceOf(cut).form()).toList(),
        multipliers(active, total),
        point,
        kinkSlope,
        height,
        slope);
  }

  private List<Cut> weightedCuts() {
    return program.basis.cuts.stream().filter(cut -> !cut.isNormal && cut.weight > 0).toList();
  }

  private void admit(Cut cut, boolean isNormal, @Nullable HalfSpace halfSpace) {
    cut.halfSpace = halfSpace;
    cut.tolerance =
        halfSpace != null ? cut.multiple * halfSpace.tolerance() : Double.POSITIVE_INFINITY;
    cut.isNormal = isNormal;
    cut.lastUsed = programs;
    measureSize(cut);
    measureError(cut);
    cuts.add(cut);
  }

  private void measureSize(Cut cut) {
    cut.size = Math.pow(scaling.slopeNorm(cut.slope), 2);
  }

  private void measureError(Cut cut) {
    Sample sample = cut.sample;
    if (cut.isNormal) {
      // The centre lies in the domain, but may violate a constraint.
      double depth = Vectors.dotFrom(cut.slope, sample.x, center.x);
      cut.error =
          cut.halfSpace != null
              ? depth - cut.multiple * cut.halfSpace.form().cut
              : Math.max(0, depth);
      return;
    }
    double height = sample.cut + Vectors.dotFrom(sample.slope, center.x, sample.x);
    double error = center.cut - height;
    if (error < 0) {
      problem.convexity().requireBelow(sample, height + center.kinks, center);
    }
    if (cut.hasGroupSlope()) {
      error += center.kinks - Vectors.dotFrom(center.x, cut.slope, sample.slope);
    }
    // A cut from far away may have rounded upwards, and would then seem better than any near one.
    double rounding = Vectors.ROUNDING * Math.abs(sample.cut - height);
    cut.error = Math.max(0, error) + rounding;
  }

  /** Returns a cut to overwrite, which is not in the model. */
  private Cut vacancy() {
    basicOfLate = Math.max(FADING * basicOfLate, program.basis.cuts.size());
    if (cuts.size() < Math.min(capacity, 2 * SPARE_CUTS + CUTS_PER_BASIC_CUT * basicOfLate)) {
      return new Cut(geometry);
    }
    Cut stalest = null;
    for (Cut cut : cuts) {
      if (!cut.isBasic && (stalest == null || cut.lastUsed < stalest.lastUsed)) {
        stalest = cut;
      }
    }
    if (stalest == null) {
      return mergeLightest();
    }
    cuts.remove(stalest);
    return stalest;
  }

  /** Replaces the two lightest cuts by their blend, which leaves the aggregate as it is. */
  private Cut mergeLightest() {
    Comparator<Cut> byWeight = Comparator.comparingDouble(cut -> cut.weight);
    List<Cut> lightest = weightedCuts().stream().sorted(byWeight).limit(2).toList();
    if (lightest.size() < 2) {
      Cut dropped =
          cuts.stream().filter(cut -> !lightest.contains(cut)).min(byWeight).orElseThrow();
      discard(dropped);
      return dropped;
    }
    Cut merged = spare != null ? spare : new Cut(geometry);
    double weight = lightest.get(0).weight + lightest.get(1).weight;
    merged.sample.clearAbout(center);
    Arrays.fill(merged.slope, 0);
    for (Cut part : lightest) {
      double share = part.weight / weight;
      merged.sample.addCut(share, part.sample, geometry);
      part.addGroupSlope(share, merged.slope);
      discard(part);
    }
    if (merged.hasGroupSlope()) {
      Vectors.add(1, merged.sample.slope, merged.slope);
    }
    admit(merged, false, null);
    merged.weight = weight;
    program.basis.add(merged);
    spare = lightest.get(0);
    return lightest.get(1);
  }

  private void discard(Cut cut) {
    program.basis.remove(program.basis.cuts.indexOf(cut));
    cuts.remove(cut);
  }
}
