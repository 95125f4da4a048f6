package dev.osga.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.Domain;
import dev.osga.Domains;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract catches each flaw. That the cube without one passes is in SoundDomainsTest. */
class BrokenDomainsTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void theExpectedLawCatches(Flaw flaw) {
    assertThat(failureOf(FlawedCube.with(flaw), flaw.property))
        .startsWith("Broken law: ")
        .contains(flaw.law, "Found: ", "Example: cube in dimension")
        .doesNotContain("it threw");
  }

  @Test
  void theExampleIsShrunk() {
    Flaw flaw = Flaw.E_A_MILLIONTH_TOO_SMALL;
    assertThat(failureOf(FlawedCube.with(flaw), flaw.property))
        .contains("in dimension 1, with the centre c = [0.0]");
  }

  @Test
  void aProviderMissingFromTheServiceFileIsNamed() {
    assertThat(failureOf(new Unlisted().create(null), "providersAreRegistered"))
        .contains("Unlisted", "META-INF/services/dev.osga.spi.DomainProvider");
  }

  @Test
  void aProviderFoundOnlyThroughItsModuleIsNamed() {
    assertThatThrownBy(() -> RegistrationLaws.requireInServiceFile(Unlisted.class))
        .hasMessageContaining("lacks the line dev.osga.testkit.Unlisted");
  }

  @Test
  void anExceptionIsReportedWithTheLaw() {
    Domain tooShort = Domains.ofProjection(x -> x[1] = 0);
    assertThat(failureOf(tooShort, "projectionLandsInTheDomain"))
        .startsWith("Broken law: ")
        .contains("ArrayIndexOutOfBounds", "dimension 1");
  }

  @Test
  void aDomainOfNoDimensionDoesNotPassUntested() {
    Domain empty =
        dimension -> {
          throw new IllegalArgumentException("empty");
        };
    assertThat(failureOf(empty, "domainIsConvex")).contains("override dimensions()");
  }

  private static String failureOf(Domain domain, String property) {
    Subject.domain = domain;
    return Properties.failureOf(Subject.class, property);
  }

  static class Subject extends DomainContract {
    static Domain domain;

    @Override
    protected Domain domain() {
      return domain;
    }
  }
}
