package dev.osga.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs inherited properties through the jqwik engine, as a user's build does. */
final class Properties {
  private Properties() {}

  static String failureOf(Class<?> test, String property) {
    Method method =
        Arrays.stream(test.getSuperclass().getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(property))
            .findFirst()
            .orElseThrow();
    return onlyFailure(DiscoverySelectors.selectMethod(test, method));
  }

  /** Runs the whole class. */
  static String failureOf(Class<?> test) {
    return onlyFailure(DiscoverySelectors.selectClass(test));
  }

  private static String onlyFailure(DiscoverySelector selector) {
    var listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selector)
                .filters(EngineFilter.includeEngines("jqwik"))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            listener);
    assertThat(listener.getSummary().getFailures()).as("failures of " + selector).hasSize(1);
    return listener.getSummary().getFailures().get(0).getException().getMessage();
  }
}
