package dev.osga.testkit;

import java.util.Arrays;
import java.util.function.Supplier;
import org.assertj.core.api.Assertions;

/** Turns what went wrong in a check into a failure that names the law and the example. */
final class Law {
  private static final int SHOWN_ENTRIES = 30;

  private Law() {}

  static void check(String words, Supplier<Object> example, Runnable test) {
    call(
        words,
        example,
        () -> {
          test.run();
          return true;
        });
  }

  /** Returns the result of a step that belongs to the law. */
  static <T> T call(String words, Supplier<Object> example, Supplier<T> step) {
    try {
      return step.get();
    } catch (Violation violation) {
      return Assertions.fail(report(words, String.valueOf(violation.getMessage()), example));
    } catch (RuntimeException thrown) {
      return Assertions.fail(report(words, "it threw " + thrown, example), thrown);
    }
  }

  /** Fails the running check unless the condition holds; each %s stands for one of the values. */
  static void require(boolean condition, String finding, Object... values) {
    if (!condition) {
      throw new Violation(finding.formatted(Arrays.stream(values).map(Law::show).toArray()));
    }
  }

  static String show(Object value) {
    if (!(value instanceof double[] vector)) {
      return String.valueOf(value);
    }
    String head = Arrays.toString(Arrays.copyOf(vector, Math.min(vector.length, SHOWN_ENTRIES)));
    return vector.length > SHOWN_ENTRIES ? head.replace("]", ", ...]") : head;
  }

  private static String report(String words, String finding, Supplier<Object> example) {
    return "Broken law: " + words + ".\n  Found: " + finding + "\n  Example: " + example.get();
  }

  private static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String finding) {
      super(finding, null, false, false);
    }
  }
}
