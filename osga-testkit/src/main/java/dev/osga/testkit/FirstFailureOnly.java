package dev.osga.testkit;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.BeforeContainerHook;
import net.jqwik.api.lifecycle.ContainerLifecycleContext;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.MethodLifecycleContext;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import net.jqwik.api.lifecycle.Store;

/** Skips the rest of a domain's contract after a failure, which has named the root cause. */
final class FirstFailureOnly implements BeforeContainerHook, AroundPropertyHook, SkipExecutionHook {
  @Override
  public void beforeContainer(ContainerLifecycleContext context) {
    // Made here, the store lives as long as the class runs.
    context.optionalContainerClass().ifPresent(test -> hasFailed(test).set(false));
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyExecutionResult result = property.execute();
    if (isInherited(context.targetMethod())
        && result.status() == PropertyExecutionResult.Status.FAILED) {
      hasFailed(context.containerClass()).set(true);
    }
    return result;
  }

  @Override
  public SkipResult shouldBeSkipped(LifecycleContext context) {
    return context instanceof MethodLifecycleContext method
            && isInherited(method.targetMethod())
            && hasFailed(method.containerClass()).get()
        ? SkipResult.skip("mend the broken law first")
        : SkipResult.doNotSkip();
  }

  private static boolean isInherited(Method property) {
    return property.getDeclaringClass().equals(DomainContract.class);
  }

  private static AtomicBoolean hasFailed(Class<?> test) {
    return Store.getOrCreate(
            List.of(FirstFailureOnly.class, test), Lifespan.RUN, AtomicBoolean::new)
        .get();
  }
}
