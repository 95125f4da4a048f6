package dev.osga.testkit;

import java.util.List;
import net.jqwik.api.lifecycle.AroundContainerHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.ContainerLifecycleContext;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutionResult.Status;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.Store;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * Lets one fault fail one property. A property that broke only because a more basic law does is
 * skipped. If no other property fails, as when it was run alone, its class fails in its place.
 */
final class RootCause implements AroundPropertyHook, AroundContainerHook {
  private static final class Tally {
    boolean failed;
    @Nullable AssertionError skipped;
  }

  @Override
  public void beforeContainer(ContainerLifecycleContext context) {
    // Made here, the store lives as long as the class runs.
    context.optionalContainerClass().ifPresent(type -> tally(type).failed = false);
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyExecutionResult result = property.execute();
    Tally tally = tally(context.containerClass());
    tally.failed |= result.status() == Status.FAILED;
    AssertionError failure =
        context.testInstance() instanceof DomainContract contract ? contract.knockOnFailure : null;
    if (failure == null) {
      return result;
    }
    tally.skipped = failure;
    String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElseThrow();
    return result.mapTo(
        Status.ABORTED, new TestAbortedException("Mend a more basic law first. " + cause));
  }

  @Override
  public void afterContainer(ContainerLifecycleContext context) {
    Tally tally = context.optionalContainerClass().map(RootCause::tally).orElse(null);
    if (tally != null && !tally.failed && tally.skipped != null) {
      throw tally.skipped;
    }
  }

  private static Tally tally(Class<?> test) {
    return Store.getOrCreate(List.of(RootCause.class, test), Lifespan.RUN, Tally::new).get();
  }
}
