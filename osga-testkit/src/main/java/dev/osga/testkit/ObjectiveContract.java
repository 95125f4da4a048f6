package dev.osga.testkit;

import static net.jqwik.api.EdgeCasesMode.NONE;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import java.util.List;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;

/**
 * The laws of an {@link Objective}, as jqwik properties. Extend this class in a test and supply the
 * objective and a typical point.
 *
 * <p>The main law is the subgradient inequality {@code f(z) >= f(x) + <g(x), z - x>}, between far
 * points and between near ones. It holds at kinks, where a check by finite differences fails, and
 * still finds a gradient that is wrong in its third digit. The properties are seeded, so a result
 * repeats. A failure names the broken law and gives a shrunk example.
 */
public abstract class ObjectiveContract {
  private static final String SEED = "2014";
  private static final int TRIES = 300;

  private @Nullable Objective objective;

  /** Creates the contract. */
  protected ObjectiveContract() {}

  /** Returns the objective to test. It is asked for once in each property. */
  protected abstract Objective objective();

  /**
   * Returns a point at whose projection the objective is finite, such as the start of a run. It
   * sets the dimension. The objective is tried around it, from 1e-5 to 1e4 times its norm away, or
   * times 1 if it is 0.
   */
  protected abstract double[] start();

  /** Returns the domain, outside which the objective is never called; by default all of R^n. */
  protected Domain domain() {
    return Domains.free();
  }

  /** Returns the value to be passed to {@link dev.osga.Osga.Builder#mu}; by default 0. */
  protected double mu() {
    return 0;
  }

  /** Returns the error that a law forgives, relative to the size of its terms; by default 1e-9. */
  protected double tolerance() {
    return 1e-9;
  }

  @Provide
  final Arbitrary<Trial> trials() {
    return Trial.inDimensions(List.of(start().length));
  }

  @Example
  final void startHasAFiniteValue() {
    check(
        new Law("f is finite at the start", "start() and domain() in this test"),
        Trial.zero(start().length),
        ObjectiveLaws::isFiniteAtStart);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void valuesAreNumbers(@ForAll("trials") Trial trial) {
    check(
        new Law(
            "on the domain, f is finite or +Infinity, and where it is finite so is its subgradient",
            "0 / 0 at a kink, the logarithm of 0, or an exponential that overflows"),
        trial,
        ObjectiveLaws::givesNumbers);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void cutsLieBelowTheObjective(@ForAll("trials") Trial trial) {
    check(
        new Law(
            "f(z) >= f(x) + <g(x), z - x>: f is convex and g is its subgradient",
            "the sign and the factor of each entry of the subgradient, and whether f is convex on all of domain()"),
        trial,
        ObjectiveLaws::cutsHold);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void claimedMuHolds(@ForAll("trials") Trial trial) {
    check(
        new Law(
            "f - mu Q is convex for the claimed mu",
            "mu() in this test, which must not exceed the least curvature of f"),
        trial,
        ObjectiveLaws::muHolds);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void valueAgreesWithEvaluate(@ForAll("trials") Trial trial) {
    check(
        new Law("value and evaluate give the same number", "Objective.value"),
        trial,
        ObjectiveLaws::valuesAgree);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void evaluationIsRepeatable(@ForAll("trials") Trial trial) {
    check(
        new Law(
            "f depends on the point alone, not on earlier calls",
            "a cache that keeps the array x instead of a copy, or a field that is not reset"),
        trial,
        ObjectiveLaws::repeats);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void pointIsLeftUnchanged(@ForAll("trials") Trial trial) {
    check(
        new Law("no method changes the point", "that method, which must work on a copy"),
        trial,
        ObjectiveLaws::keepsPoint);
  }

  @Property(seed = SEED, tries = TRIES, edgeCases = NONE)
  final void surrogateAgreesWithTheObjective(@ForAll("trials") Trial trial) {
    check(
        new Law(
            "the surrogate and penalty of a structured objective add up to it, and its cuts and floor lie below the loss",
            "the Surrogate, which leaves the penalty out"),
        trial,
        ObjectiveLaws::surrogateHolds);
  }

  private void check(Law law, Trial trial, Consumer<ObjectiveLaws> test) {
    if (objective == null) {
      objective = objective();
    }
    Probe probe = new Probe(domain(), trial, tolerance(), start());
    ObjectiveLaws laws = new ObjectiveLaws(objective, mu(), probe);
    law.check(laws::toString, () -> test.accept(laws));
  }
}
