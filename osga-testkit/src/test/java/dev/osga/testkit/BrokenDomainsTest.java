package dev.osga.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.spi.VectorMath;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract catches each flaw. That the cube without one passes is in SoundDomainsTest. */
class BrokenDomainsTest {
  private static final String REALISTIC = "lawsHoldOnRealisticPointsInLargeDimensions";

  /** Symmetric matrices, by a projection that copies one triangle where it should average. */
  private static final Domain MIRRORED =
      Domains.ofProjection(
          x -> {
            int side = (int) Math.sqrt(x.length);
            if (side * side != x.length) {
              throw new IllegalArgumentException("no square");
            }
            Arrays.setAll(x, i -> x[Math.min(i, i % side * side + i / side)]);
          });

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void theExpectedLawCatches(Flaw flaw) {
    assertThat(failureOf(FlawedCube.with(flaw), flaw.property))
        .startsWith("Broken law: ")
        .contains(flaw.law, "Found: ", "Example: cube in dimension", "Look at: ")
        .doesNotContain("it threw");
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "PROJECTION_RESCALES",
        "PROJECTION_SKIPS_THE_LAST_COORDINATE",
        "UPPER_BOUND_TOO_TIGHT",
        "GRADIENT_ONE_PERCENT_OFF"
      })
  void oneFlawGivesOneFailureThatStartsWithItsLaw(Flaw flaw) {
    assertThat(failureOf(FlawedCube.with(flaw)).lines()).first().asString().contains(flaw.law);
  }

  @Test
  void aPropertyThatRunsAloneNamesTheRootCauseFirst() {
    assertThat(failureOf(FlawedCube.with(Flaw.PROJECTION_RESCALES), "maximizerIsStationary"))
        .startsWith("Broken law: the projection is the nearest point")
        .contains("in dimension 2", "failed as a result. Broken law: U is optimal");
  }

  @Test
  void squareMatricesAreTriedBeyondOneEntry() {
    assertThat(Dimensions.search(MIRRORED)).containsExactly(1, 4, 9, 16, 25, 36);
    assertThat(failureOf(MIRRORED))
        .startsWith("Broken law: the projection is the nearest point")
        .contains("in dimension 4");
  }

  @ParameterizedTest
  @CsvSource({"64, 151", "5000, 10007"})
  void aFaultPastSomeCoordinateIsCaught(int sound, int dimension) {
    assertThat(failureOf(orthantUpTo(sound), REALISTIC))
        .startsWith("Broken law: the projection is the nearest point")
        .contains("in dimension " + dimension);
  }

  @Test
  void anAuthorCanLowerTheLargestDimension() {
    assertThat(Properties.failureOf(Dear.class, REALISTIC)).contains("in dimension 100\n");
  }

  @Test
  void aFaultOnLargeMatricesOfEqualEntriesIsCaught() {
    Domain domain =
        Domains.ofProjection(
            x -> {
              int side = (int) Math.sqrt(x.length);
              if (side * side != x.length) {
                throw new IllegalArgumentException("no square");
              }
              if (side >= 100 && x[0] != 0 && Arrays.stream(x).allMatch(entry -> entry == x[0])) {
                throw new ArithmeticException("equal eigenvalues");
              }
            });

    assertThat(failureOf(domain)).contains("equal eigenvalues", "in dimension 10000");
  }

  @Test
  void aHugePointThatComesBackUnprojectedIsCaught() {
    Domain disc =
        Domains.ofProjection(
            x -> {
              double norm = VectorMath.norm(x, 0, x.length);
              Arrays.setAll(x, i -> norm > 1 && Double.isFinite(norm) ? x[i] / norm : x[i]);
            });

    assertThat(failureOf(disc)).startsWith("Broken law: a point near the largest double");
  }

  @Test
  void trivialDimensionsAloneDoNotPass() {
    assertThat(Properties.failureOf(OnlyOneEntry.class))
        .contains("in the dimensions [1]", "it is more in dimension 4");
    Domain interval =
        dimension -> {
          if (dimension > 1) {
            throw new IllegalArgumentException("one coordinate only");
          }
          return Domains.free().region(1);
        };
    assertThat(failureOf(interval, "dimensionsAreNotAllTrivial")).contains("only dimension 1");
    Dimensions.requireRoom(interval, List.of(1), true);
  }

  @Test
  void scratchThatThreadsShareIsCaught() {
    double[] shared = new double[Dimensions.LARGEST];
    Domain simplex = Domains.ofProjection(x -> VectorMath.projectOnSimplex(x, 1, shared));
    Domain orthant =
        Domains.ofProjection(
            x -> {
              System.arraycopy(x, 0, shared, 0, x.length);
              Arrays.setAll(x, i -> Math.max(0, shared[i]));
            });
    for (Domain domain : List.of(simplex, orthant)) {
      assertThat(failureOf(domain, "regionsWorkOnSeveralThreads"))
          .contains("on several threads at once", "keep scratch in the Region");
    }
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

  /** Reflects the later coordinates where it should clamp them. */
  private static Domain orthantUpTo(int sound) {
    return Domains.ofProjection(
        x -> Arrays.setAll(x, i -> i < sound ? Math.max(0, x[i]) : Math.abs(x[i])));
  }

  private static String failureOf(Domain domain, String property) {
    Subject.domain = domain;
    return Properties.failureOf(Subject.class, property);
  }

  private static String failureOf(Domain domain) {
    Subject.domain = domain;
    return Properties.failureOf(Subject.class);
  }

  static class OnlyOneEntry extends DomainContract {
    @Override
    protected Domain domain() {
      return MIRRORED;
    }

    @Override
    protected List<Integer> dimensions() {
      return List.of(1);
    }
  }

  static class Dear extends DomainContract {
    @Override
    protected Domain domain() {
      return orthantUpTo(64);
    }

    @Override
    protected int largestDimension() {
      return 100;
    }
  }

  static class Subject extends DomainContract {
    static Domain domain;

    @Override
    protected Domain domain() {
      return domain;
    }
  }
}
