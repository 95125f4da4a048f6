package dev.osga.testkit;

import static net.jqwik.api.EdgeCasesMode.NONE;

import dev.osga.Domain;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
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
 * claims, the service registration, and whole runs of the solver. They are seeded, so a result
 * repeats. A failure names the broken law and gives a shrunk example.
 */
public abstract class DomainContract {
  private static final String SEED = "2014";
  private static final int TRIES = 300;
  private static final int SOLVES = 12;
  private static final int LARGEST_DIMENSION = 1000;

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
   * Returns the dimensions to test, smallest first. By default these are those of 1, 2, 3, 5, 8 and
   * 30 that the domain accepts, or else the first up to 1000 that it does.
   */
  protected List<Integer> dimensions() {
    Domain domain = domain();
    List<Integer> usual =
        IntStream.of(1, 2, 3, 5, 8, 30).filter(n -> accepts(domain, n)).boxed().toList();
    return usual.isEmpty()
        ? IntStream.rangeClosed(1, LARGEST_DIMENSION)
            .filter(n -> accepts(domain, n))
            .limit(1)
            .boxed()
            .toList()
        : usual;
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
    Law.check(
        "the domain exists in some dimension",
        this::domain,
        () ->
            Law.require(
                !dimensions.isEmpty(),
                "none up to %s is accepted; override dimensions()",
                LARGEST_DIMENSION));
    return Trial.inDimensions(dimensions);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void projectionLandsInTheDomain(@ForAll("trials") Trial trial) {
    checkSet("the projection of any point lies in the domain", trial, SetLaws::landsInside);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void projectionIsTheNearestPoint(@ForAll("trials") Trial trial) {
    checkSet("the projection is the nearest point of the domain", trial, SetLaws::isNearest);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void domainIsConvex(@ForAll("trials") Trial trial) {
    checkSet("the domain is convex", trial, SetLaws::isConvex);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void containsAgreesWithTheProjection(@ForAll("trials") Trial trial) {
    checkSet(
        "contains refuses a point that the projection moves", trial, SetLaws::refusesOutsiders);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void proxHasTheMinimumQ0(@ForAll("trials") Trial trial) {
    check("Q has the minimum Q0 > 0 that was asked for", trial, ProxLaws::hasMinimum);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void proxIsStronglyConvex(@ForAll("trials") Trial trial) {
    check("Q is 1-strongly convex in its norm", trial, ProxLaws::isStronglyConvex);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void gradientIsThatOfTheProx(@ForAll("trials") Trial trial) {
    check("the gradient of Q matches its values", trial, ProxLaws::hasGradient);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void minimizeFindsTheMinimum(@ForAll("trials") Trial trial) {
    check(
        "minimize gives the point of the domain with the least <h, z> + e Q(z)",
        trial,
        ProxLaws::minimizes);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void maximizerLiesInTheDomain(@ForAll("trials") Trial trial) {
    check("U lies in the domain", trial, FactorLaws::maximizerIsInside);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorIsAttainedAtTheMaximizer(@ForAll("trials") Trial trial) {
    check(
        "E is not negative, and if positive, E Q(U) = -(gamma + <h, U - c>)",
        trial,
        FactorLaws::isAttained);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorIsTheMaximum(@ForAll("trials") Trial trial) {
    check(
        "no point of the domain has a ratio -(gamma + <h, z - c>) / Q(z) above E",
        trial,
        FactorLaws::isMaximum);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void maximizerIsStationary(@ForAll("trials") Trial trial) {
    check(
        "U is optimal: <E grad Q(U) + h, z - U> >= 0 on the domain",
        trial,
        FactorLaws::isStationary);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorHoldsWithAMargin(@ForAll("trials") Trial trial) {
    check(
        "gamma + <h, z - c> + E Q(z) >= E |z - U|^2 / 2 on the domain",
        trial,
        FactorLaws::hasMargin);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorFallsAsGammaRises(@ForAll("trials") Trial trial) {
    check(
        "E does not rise with gamma, and falls no faster than gamma / Q0 rises",
        trial,
        FactorLaws::isMonotone);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void factorScalesWithItsArguments(@ForAll("trials") Trial trial) {
    check(
        "E(t gamma, t h) = t E(gamma, h) for t > 0, whatever was solved before",
        trial,
        FactorLaws::isHomogeneous);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void zeroSlopeIsSolved(@ForAll("trials") Trial trial) {
    check(
        "with h = 0, E is max(0, -gamma / Q0) and U lies in the domain",
        trial,
        FactorLaws::solvesZeroSlope);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void extremeScalesAreSolved(@ForAll("trials") Trial trial) {
    check(
        "E and U hold for slopes of size 1e-170 to 1e170, and for tiny and huge Q0",
        trial,
        FactorLaws::survivesExtremes);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void boundsEncloseTheDomain(@ForAll("trials") Trial trial) {
    checkSet(
        "every point of the domain lies between lower and upper",
        trial,
        CapabilityLaws::boundsHold);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void separableCoordinatesMoveFreely(@ForAll("trials") Trial trial) {
    check(
        "a separable coordinate may take any value between its bounds",
        trial,
        CapabilityLaws::separableHolds);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void linearMinimumIsALowerBound(@ForAll("trials") Trial trial) {
    check(
        "no point of the domain lies below linearMinimum",
        trial,
        CapabilityLaws::linearMinimumHolds);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void faceFollowsSteepestDescent(@ForAll("trials") Trial trial) {
    checkSet(
        "a face projects orthogonally on the directions that projected descent takes, and reports each change",
        trial,
        CapabilityLaws::faceHolds);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void weightedProjectionIsTheNearestPoint(@ForAll("trials") Trial trial) {
    checkSet(
        "a weighted projection gives the nearest point of the domain in its norm",
        trial,
        WeightedLaws::isNearest);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void inputsAreLeftUnchanged(@ForAll("trials") Trial trial) {
    check("no method changes an input array", trial, ProxLaws::keepsInputs);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void plainSolveKeepsItsBounds(@ForAll("trials") Trial trial) {
    check(
        "in a run of the plain method, f is called only in the domain and every bound holds",
        trial,
        SolveLaws::plain);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void defaultSolveKeepsItsBounds(@ForAll("trials") Trial trial) {
    check(
        "in a run with improvers, f is called only in the domain and every bound holds",
        trial,
        SolveLaws::improved);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void regionsAreSeparate(@ForAll("trials") Trial trial) {
    checkSet(
        "each call of region gives a new instance, of the dimension asked for",
        trial,
        SetLaws::isNew);
  }

  @Property(seed = SEED, tries = SOLVES, edgeCases = NONE)
  final void textFormGivesTheSameSet(@ForAll("trials") Trial trial) {
    check(
        "the text form gives the same set",
        trial,
        probe -> RegistrationLaws.textGivesSameSet(probe, text()));
  }

  @Example
  final void providersAreRegistered() {
    Law.check(
        "each provider is registered for the class path and the module path, under a well-formed name of its own",
        this::domain,
        () -> RegistrationLaws.providersAreSound(domain()));
  }

  private void check(String law, Trial trial, Consumer<Probe> test) {
    Probe probe = probe(trial);
    Law.check(law, probe::toString, () -> test.accept(probe));
  }

  /** Leaves the subproblem out of the example, since the law does not involve it. */
  private void checkSet(String law, Trial trial, Consumer<Probe> test) {
    Probe probe = probe(trial);
    Law.check(
        law, () -> probe.domain + " in dimension " + trial.dimension(), () -> test.accept(probe));
  }

  private Probe probe(Trial trial) {
    Domain domain = domain();
    return Law.call(
        "the projection accepts any finite point",
        () -> domain + " in dimension " + trial.dimension(),
        () -> new Probe(domain, trial, tolerance()));
  }

  private static boolean accepts(Domain domain, int dimension) {
    try {
      domain.region(dimension);
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
