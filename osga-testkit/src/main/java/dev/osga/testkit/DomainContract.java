package dev.osga.testkit;

import static net.jqwik.api.EdgeCasesMode.NONE;

import dev.osga.Domain;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.jspecify.annotations.Nullable;

/**
 * The laws of a {@link Domain}, as jqwik properties. Extend this class in a test and supply the
 * domain:
 *
 * <pre>{@code
 * class ConeTest extends DomainContract {
 *   protected Domain domain() {
 *     return Domains.parse("cone");
 *   }
 * }
 * }</pre>
 *
 * <p>The properties cover the projection, the prox function Q, the oracle for E and U (the
 * propositions on them in Neumaier's paper on OSGA), every optional capability that the region
 * claims, use on several threads, the service registration, and whole runs of the solver. A few
 * large dimensions get points that are constant, of two levels, tied or of low rank. All are
 * seeded, so a result repeats. A failure names the broken law and gives a shrunk example. It names
 * the most basic broken law, whichever property met it, and the other properties are then skipped.
 */
@AddLifecycleHook(value = FirstFailureOnly.class, propagateTo = PropagationMode.DIRECT_DESCENDANTS)
public abstract class DomainContract {
  private static final String SEED = "2014";
  private static final int TRIES = 300;

  /** The tries of a law that runs the solver or parses text, which costs far more. */
  private static final int SOLVES = 12;

  // jqwik makes a new instance for each property.
  private boolean dimensionsWereSearched;
  private boolean causeWasSought;
  private @Nullable AssertionError knockOnFailure;

  /** Creates the contract. */
  protected DomainContract() {}

  /** Returns the domain to test. */
  protected abstract Domain domain();

  /**
   * Returns the text form that must give the same set through the service loader, or null (the
   * default) if there is none or {@link #domain} itself parses it.
   */
  protected @Nullable String text() {
    return null;
  }

  /**
   * Returns the dimensions to test, smallest first. By default these are 1, 2, 3, 5, 8 and 30, each
   * raised to the next that the domain accepts, up to 1000: square matrices get 1, 4, 9, 16, 25 and
   * 36. A domain refuses a dimension with an {@link IllegalArgumentException} from {@link
   * Domain#region} or from its projection.
   */
  protected List<Integer> dimensions() {
    dimensionsWereSearched = true;
    return Dimensions.search(domain());
  }

  /**
   * Returns a limit for the large dimensions, which are tried unless {@link #dimensions} is
   * overridden. By default it is 10,007, which gives square matrices 100 rows and costs about a
   * thousand projections. Lower it if they are dear.
   *
   * @since 0.2.0
   */
  protected int largestDimension() {
    return Dimensions.LARGE;
  }

  /**
   * Returns the error that a law forgives, relative to the size of its terms; by default 1e-9.
   * Raise it only for an iterative projection: lower bounds are then no more accurate than this.
   */
  protected double tolerance() {
    return 1e-9;
  }

  @Provide
  final Arbitrary<Trial> trials() {
    List<Integer> dimensions = dimensions();
    new Law("the domain exists in some dimension", "Domain.region")
        .check(
            this::domain,
            () ->
                Law.require(
                    !dimensions.isEmpty(),
                    "none up to %s is accepted; override dimensions()",
                    Dimensions.LARGEST));
    return Trial.inDimensions(dimensions);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void projectionLandsInTheDomain(@ForAll("trials") Trial trial) {
    check(DomainLaw.LANDS_INSIDE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void projectionIsTheNearestPoint(@ForAll("trials") Trial trial) {
    check(DomainLaw.NEAREST, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void domainIsConvex(@ForAll("trials") Trial trial) {
    check(DomainLaw.CONVEX, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void containsAgreesWithTheProjection(@ForAll("trials") Trial trial) {
    check(DomainLaw.REFUSES_OUTSIDERS, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void hugePointsAreProjected(@ForAll("trials") Trial trial) {
    check(DomainLaw.HUGE_POINTS, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void proxHasTheMinimumQ0(@ForAll("trials") Trial trial) {
    check(DomainLaw.PROX_MINIMUM, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void proxIsStronglyConvex(@ForAll("trials") Trial trial) {
    check(DomainLaw.STRONGLY_CONVEX, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void gradientIsThatOfTheProx(@ForAll("trials") Trial trial) {
    check(DomainLaw.PROX_GRADIENT, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void minimizeFindsTheMinimum(@ForAll("trials") Trial trial) {
    check(DomainLaw.MINIMIZES, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void maximizerLiesInTheDomain(@ForAll("trials") Trial trial) {
    check(DomainLaw.MAXIMIZER_INSIDE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorIsAttainedAtTheMaximizer(@ForAll("trials") Trial trial) {
    check(DomainLaw.FACTOR_ATTAINED, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorIsTheMaximum(@ForAll("trials") Trial trial) {
    check(DomainLaw.FACTOR_MAXIMUM, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void maximizerIsStationary(@ForAll("trials") Trial trial) {
    check(DomainLaw.STATIONARY, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorHoldsWithAMargin(@ForAll("trials") Trial trial) {
    check(DomainLaw.MARGIN, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorFallsAsGammaRises(@ForAll("trials") Trial trial) {
    check(DomainLaw.FACTOR_MONOTONE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorScalesWithItsArguments(@ForAll("trials") Trial trial) {
    check(DomainLaw.HOMOGENEOUS, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void zeroSlopeIsSolved(@ForAll("trials") Trial trial) {
    check(DomainLaw.ZERO_SLOPE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void extremeScalesAreSolved(@ForAll("trials") Trial trial) {
    check(DomainLaw.EXTREME_SCALES, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void boundsEncloseTheDomain(@ForAll("trials") Trial trial) {
    check(DomainLaw.BOUNDS, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void separableCoordinatesMoveFreely(@ForAll("trials") Trial trial) {
    check(DomainLaw.SEPARABLE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void linearMinimumIsALowerBound(@ForAll("trials") Trial trial) {
    check(DomainLaw.LINEAR_MINIMUM, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void faceFollowsSteepestDescent(@ForAll("trials") Trial trial) {
    check(DomainLaw.FACE, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void weightedProjectionIsTheNearestPoint(@ForAll("trials") Trial trial) {
    check(DomainLaw.WEIGHTED_NEAREST, trial);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void inputsAreLeftUnchanged(@ForAll("trials") Trial trial) {
    check(DomainLaw.KEEPS_INPUTS, trial);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void plainSolveKeepsItsBounds(@ForAll("trials") Trial trial) {
    check(DomainLaw.PLAIN_RUN, trial);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void defaultSolveKeepsItsBounds(@ForAll("trials") Trial trial) {
    check(DomainLaw.DEFAULT_RUN, trial);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void regionsAreSeparate(@ForAll("trials") Trial trial) {
    check(DomainLaw.NEW_REGIONS, trial);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void textFormGivesTheSameSet(@ForAll("trials") Trial trial) {
    String text = text();
    if (text != null) {
      checkAfterTheSetLaws(
          new Law("the text form gives the same set", "DomainProvider.create and its defaults"),
          trial,
          () -> RegistrationLaws.textGivesSameSet(new Probe(domain(), trial, tolerance()), text));
    }
  }

  @Example
  final void lawsHoldOnRealisticPointsInLargeDimensions() {
    List<Integer> small = dimensions();
    if (small.isEmpty()) {
      return;
    }
    int last = Collections.max(small);
    int limit = small.equals(Dimensions.search(domain())) ? largestDimension() : last;
    int medium = Dimensions.upTo(domain(), Math.min(limit, Dimensions.MEDIUM), last).orElse(last);
    checkTextures(medium, DomainLaw.PLAIN_RUN);
    // The laws of Q take many more projections, and mostly test core's code.
    Dimensions.upTo(domain(), limit, medium)
        .ifPresent(n -> checkTextures(n, DomainLaw.KEEPS_INPUTS));
  }

  @Example
  final void regionsWorkOnSeveralThreads() {
    int dimension = dimensions().stream().max(Integer::compare).orElse(1);
    checkAfterTheSetLaws(
        new Law(
            "regions of one domain work on several threads at once",
            "a static field, or an array that the domain or its lambda holds; keep scratch in the"
                + " Region, or allocate it in each call"),
        Trial.generic(dimension, 0),
        () -> new ThreadLaws(domain(), dimension, tolerance()).regionsShareNothing());
  }

  @Example
  final void dimensionsAreNotAllTrivial() {
    List<Integer> tried = dimensions();
    new Law("the laws are tried in a dimension in which they can fail", "dimensions() in this test")
        .check(
            this::domain, () -> Dimensions.requireRoom(domain(), tried, !dimensionsWereSearched));
  }

  @Example
  final void providersAreRegistered() {
    new Law(
            "each provider is registered for the class path and the module path, under a well-formed name of its own",
            "the DomainProvider, its line in META-INF/services and module-info.java")
        .check(this::domain, () -> RegistrationLaws.providersAreSound(domain()));
  }

  private void check(DomainLaw law, Trial trial) {
    checkAfter(law.earlier(), trial, () -> law.check(domain(), trial, tolerance()));
  }

  private void checkTextures(int dimension, DomainLaw end) {
    List<Trial> trials =
        Stream.of(Texture.values()).map(texture -> Trial.of(texture, dimension, 0)).toList();
    List<DomainLaw> laws = end.earlier();
    for (DomainLaw law : laws) {
      // The law is a suspect itself, in case a small example breaks it too.
      List<DomainLaw> suspects = laws.subList(0, laws.indexOf(law) + 1);
      for (Trial trial : trials) {
        checkAfter(suspects, trial, () -> law.check(domain(), trial, tolerance()));
      }
    }
  }

  private void checkAfterTheSetLaws(Law law, Trial trial, Runnable test) {
    checkAfter(
        DomainLaw.BOUNDS.earlier(), trial, () -> law.check(() -> Law.show(domain(), trial), test));
  }

  /** Runs a check. If it fails and so does one of the suspects, the first such takes the blame. */
  private void checkAfter(List<DomainLaw> suspects, Trial trial, Runnable check) {
    // Failing at once leaves jqwik nothing to shrink that would not be shown.
    if (knockOnFailure != null) {
      throw knockOnFailure;
    }
    try {
      check.run();
    } catch (AssertionError failure) {
      AssertionError cause = causeWasSought ? null : rootCause(suspects, trial);
      causeWasSought = true;
      if (cause == null) {
        throw failure;
      }
      String consequence = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
      String message = String.valueOf(cause.getMessage());
      knockOnFailure =
          message.startsWith(consequence)
              ? cause
              : new AssertionError(
                  message + "\nThis property failed as a result. " + consequence, cause.getCause());
      throw knockOnFailure;
    }
  }

  private @Nullable AssertionError rootCause(List<DomainLaw> suspects, Trial failed) {
    Random random = new Random(Long.parseLong(SEED));
    List<Shrinkable<Trial>> trials =
        Stream.concat(
                trials().generator(TRIES).stream(random).limit(TRIES),
                Stream.of(Shrinkable.unshrinkable(failed)))
            .toList();
    return new RootCause(domain(), tolerance()).among(suspects, trials).orElse(null);
  }
}
