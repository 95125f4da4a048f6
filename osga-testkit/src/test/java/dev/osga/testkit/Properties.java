package dev.osga.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs one inherited property through the jqwik engine, as a user's build does. */
final class Properties {
  private Properties() {}

  static String failureOf(Class<?> test, String property) {
    Method method =
        Arrays.stream(test.getSuperclass().getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(property))
            .findFirst()
            .orElseThrow();
    var listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectMethod(test, method))
                .filters(EngineFilter.includeEngines("jqwik"))
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.usejunitplatform", "true")
                .build(),
            listener);
    assertThat(listener.getSummary().getFailures()).as("failures of " + property).hasSize(1);
    return listener.getSummary().getFailures().get(0).getException().getMessage();
  }
}
