package dev.osga.testkit;

import dev.osga.Domain;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The laws of a domain, in an order in which each rests only on those before it. */
enum DomainLaw {
  NEW_REGIONS(
      "each call of region gives a new instance, of the dimension asked for",
      "Domain.region, which must not cache its result",
      SetLaws::isNew),
  NEAREST(
      "the projection is the nearest point of the domain",
      "project, and whether the set is convex; rescaling, or meeting one condition after another, seldom finds the nearest point",
      SetLaws::isNearest),
  CONVEX(
      "the domain is convex",
      "the set itself, and whether project leaves its inner points alone",
      SetLaws::isConvex),
  LANDS_INSIDE(
      "the projection of any point lies in the domain",
      "project, and whether contains forgives rounding",
      SetLaws::landsInside),
  REFUSES_OUTSIDERS(
      "contains refuses a point that the projection moves",
      "contains, which must test every condition and forgive only rounding",
      SetLaws::refusesOutsiders),
  HUGE_POINTS(
      "a point near the largest double is projected into the domain, or the overflow shows",
      "project, for a test of a norm or a sum that has overflowed; scale the point down first",
      SetLaws::survivesHugePoints),
  BOUNDS(
      "every point of the domain lies between lower and upper",
      "lower and upper; a bound that is too wide does no harm",
      CapabilityLaws::boundsHold),
  SEPARABLE(
      "a separable coordinate may take any value between its bounds",
      "isSeparable, and whether lower and upper are exact for those coordinates",
      CapabilityLaws::separableHolds),
  LINEAR_MINIMUM(
      "no point of the domain lies below linearMinimum",
      "linearMinimum, which measures <h, z - origin> and is -Infinity where there is no minimum",
      CapabilityLaws::linearMinimumHolds),
  FACE(
      "a face projects orthogonally on the directions that projected descent takes, and reports each change",
      "Face.select and Face.restrict",
      CapabilityLaws::faceHolds),
  WEIGHTED_NEAREST(
      "a weighted projection gives the nearest point of the domain in its norm",
      "weightedProjection, whose norm divides by the scales",
      WeightedLaws::isNearest),
  KEEPS_INPUTS(
      "no method changes an input array",
      "that method, which needs a scratch array of its own",
      ProxLaws::keepsInputs),
  PROX_MINIMUM(
      "Q has the minimum Q0 > 0 that was asked for",
      "the constructor of the ProxFunction, its value, and its minimize for h = 0",
      ProxLaws::hasMinimum),
  PROX_GRADIENT(
      "the gradient of Q matches its values",
      "ProxFunction.gradient and ProxFunction.value",
      ProxLaws::hasGradient),
  STRONGLY_CONVEX(
      "Q is 1-strongly convex in its norm",
      "ProxFunction.norm, or multiply Q - Q0 by a larger factor",
      ProxLaws::isStronglyConvex),
  MINIMIZES(
      "minimize gives the point of the domain with the least <h, z> + e Q(z)",
      "ProxFunction.minimize",
      ProxLaws::minimizes),
  MAXIMIZER_INSIDE("U lies in the domain", Advice.SOLVE, FactorLaws::maximizerIsInside),
  FACTOR_ATTAINED(
      "E is not negative, and if positive, E Q(U) = -(gamma + <h, U - c>)",
      Advice.SOLVE,
      FactorLaws::isAttained),
  FACTOR_MAXIMUM(
      "no point of the domain has a ratio -(gamma + <h, z - c>) / Q(z) above E",
      Advice.SOLVE,
      FactorLaws::isMaximum),
  STATIONARY(
      "U is optimal: <E grad Q(U) + h, z - U> >= 0 on the domain",
      Advice.SOLVE,
      FactorLaws::isStationary),
  MARGIN(
      "gamma + <h, z - c> + E Q(z) >= E |z - U|^2 / 2 on the domain",
      Advice.SOLVE,
      FactorLaws::hasMargin),
  FACTOR_MONOTONE(
      "E does not rise with gamma, and falls no faster than gamma / Q0 rises",
      Advice.SOLVE,
      FactorLaws::isMonotone),
  HOMOGENEOUS(
      "E(t gamma, t h) = t E(gamma, h) for t > 0, whatever was solved before",
      Advice.SCALES,
      FactorLaws::isHomogeneous),
  ZERO_SLOPE(
      "with h = 0, E is max(0, -gamma / Q0) and U lies in the domain",
      "ProxFunction.solve, for a division by the norm of h",
      FactorLaws::solvesZeroSlope),
  EXTREME_SCALES(
      "E and U hold for slopes of size 1e-170 to 1e170, and for tiny and huge Q0",
      Advice.SCALES,
      FactorLaws::survivesExtremes),
  PLAIN_RUN(
      "in a run of the plain method, f is called only in the domain and every bound holds",
      Advice.RUN,
      SolveLaws::plain),
  DEFAULT_RUN(
      "in a run with improvers, f is called only in the domain and every bound holds",
      Advice.RUN,
      SolveLaws::improved);

  private final String words;
  private final String advice;

  @SuppressWarnings("ImmutableEnumChecker") // References to static methods.
  private final Consumer<Probe> test;

  DomainLaw(String words, String advice, Consumer<Probe> test) {
    this.words = words;
    this.advice = advice;
    this.test = test;
  }

  List<DomainLaw> earlier() {
    return Stream.of(values()).filter(law -> law.compareTo(this) < 0).toList();
  }

  /** Throws an {@link AssertionError} if the trial breaks this law. */
  void check(Domain domain, Trial trial, double tolerance) {
    Supplier<Object> set = () -> Law.show(domain, trial);
    Probe probe =
        new Law(
                "the projection accepts any finite point",
                "project; refuse a dimension with an IllegalArgumentException")
            .call(set, () -> new Probe(domain, trial, tolerance));
    boolean involvesProx = compareTo(PROX_MINIMUM) >= 0 && compareTo(PLAIN_RUN) < 0;
    new Law(words, advice).check(involvesProx ? () -> probe : set, () -> test.accept(probe));
  }

  private static final class Advice {
    static final String SOLVE =
        "ProxFunction.solve; the inherited one is right if value and minimize are, even far from the set";
    static final String SCALES =
        "project, minimize and solve, for a fixed threshold, or a square that overflows or underflows;"
            + " VectorMath.norm is safe";
    static final String RUN =
        "linearMinimum and the prox function, on which bounds rest, and project for points far away";
  }
}
