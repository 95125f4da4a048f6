package dev.osga.testkit;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs inherited properties through the jqwik engine, as a user's build does. */
final class Properties {
  private Properties() {}

  static String failureOf(Class<?> test, String property) {
    Method method =
        Arrays.stream(test.getSuperclass().getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(property))
            .findFirst()
            .orElseThrow();
    // jqwik reports the failure of a class for its engine as well.
    List<String> messages =
        run(DiscoverySelectors.selectMethod(test, method)).getFailures().stream()
            .map(failure -> failure.getException().getMessage())
            .distinct()
            .toList();
    assertThat(messages).as("failures of " + property).hasSize(1);
    return messages.get(0);
  }

  /** Runs the whole class, and returns the message of each property that failed, by its name. */
  static Map<String, String> failuresOf(Class<?> test) {
    return run(DiscoverySelectors.selectClass(test)).getFailures().stream()
        .collect(
            toMap(
                failure -> failure.getTestIdentifier().getLegacyReportingName(),
                failure -> failure.getException().getMessage()));
  }

  private static TestExecutionSummary run(DiscoverySelector selector) {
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
    return listener.getSummary();
  }
}
