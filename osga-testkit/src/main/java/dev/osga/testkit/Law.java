package dev.osga.testkit;

import dev.osga.Domain;
import java.util.Arrays;
import java.util.function.Supplier;
import org.assertj.core.api.Assertions;

/**
 * Turns what went wrong in a check into a failure that names the law, the example and the code to
 * look at.
 */
final class Law {
  private static final int SHOWN_ENTRIES = 30;

  private final String words;
  private final String advice;

  /** Takes the law as a clause, and the code to look at when it breaks. */
  Law(String words, String advice) {
    this.words = words;
    this.advice = advice;
  }

  void check(Supplier<Object> example, Runnable test) {
    call(
        example,
        () -> {
          test.run();
          return true;
        });
  }

  /** Returns the result of a step that belongs to the law. */
  <T> T call(Supplier<Object> example, Supplier<T> step) {
    try {
      return step.get();
    } catch (Violation violation) {
      return Assertions.fail(report(String.valueOf(violation.getMessage()), example));
    } catch (RuntimeException thrown) {
      return Assertions.fail(report("it threw " + thrown, example), thrown);
    }
  }

  /** Fails the running check unless the condition holds; each %s stands for one of the values. */
  static void require(boolean condition, String finding, Object... values) {
    if (!condition) {
      throw new Violation(finding.formatted(Arrays.stream(values).map(Law::show).toArray()));
    }
  }

  /** Names the set of an example. A lambda's own name would only distract. */
  static String show(Domain domain, Trial trial) {
    return (domain.getClass().isSynthetic() ? "the domain" : domain)
        + " in dimension "
        + trial.dimension();
  }

  static String show(Object value) {
    if (!(value instanceof double[] vector)) {
      return String.valueOf(value);
    }
    String head = Arrays.toString(Arrays.copyOf(vector, Math.min(vector.length, SHOWN_ENTRIES)));
    return vector.length > SHOWN_ENTRIES ? head.replace("]", ", ...]") : head;
  }

  private String report(String finding, Supplier<Object> example) {
    return "Broken law: %s.\n  Found: %s\n  Example: %s\n  Look at: %s"
        .formatted(words, finding, example.get(), advice);
  }

  private static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String finding) {
      super(finding, null, false, false);
    }
  }
}
