package dev.osga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.base.Splitter;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "point:at=2 | 2 | 2",
        "point:at=1;-.5e1,scale=+2. | 2 | -10",
        "' Point : scale = 3 , at = 1 ; 2 ,' | 3 | 6",
        "point:at=inf;-Infinity | Infinity | -Infinity"
      })
  void readsNamesKeysAndNumbers(String text, double first, double second) throws IOException {
    double[] x = new double[2];
    Domains.parse(text, loaderWith("Point")).region(2).project(x);
    assertThat(x).containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pointt | check the spelling or add its plugin. Available: anchor, point",
        ":at=1 | no plugin provides the domain ''",
        "simplex | add the Maven artifact dev.osga:osga-prox-simplex",
        "point:att=1 | unknown key 'att'; point takes at, scale",
        "point:at=1,at=2 | the key 'at' is given twice",
        "point | the key 'at' is required",
        "point:at=0,5 | write 0.5, not 0,5",
        "point:at=1;;2 | at must be a number",
        "point:at=NaN | but is 'NaN'",
        "point:at=1f | but is '1f'",
        "point:at=1e999 | too large",
        "point:at=1,scale=1;2 | domain 'point:at=1,scale=1;2': scale must be a number"
      })
  void badTextNamesItsCause(String text, String cause) throws IOException {
    ClassLoader loader = loaderWith("Point", "Anchor");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse(text, loader))
        .withMessageContaining(cause);
  }

  @Test
  void aDuplicateNameIsRefusedAndSpoilsNoOther() throws IOException {
    ClassLoader loader = loaderWith("Point", "SameName", "Anchor");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse("point:at=1", loader))
        .withMessageContainingAll("more than one plugin", "$Point", "$SameName");
    assertThat(Domains.parse("anchor:at=1", loader).region(1).contains(new double[] {1})).isTrue();
  }

  @Test
  void aServiceFileThatNamesNoClassIsReported() throws IOException {
    ClassLoader loader = loaderWith("Missing");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.providers(loader))
        .withMessageContainingAll("could not be loaded", "$Missing");
  }

  @ParameterizedTest
  @CsvSource({
    "Missing, $Missing not found",
    "Throwing, no licence file",
    "Asserting, not written yet",
    "Nameless, $Nameless could not be loaded"
  })
  void aBrokenProviderFailsOnlyThoseWhoMayMeanIt(String broken, String cause) throws IOException {
    ClassLoader loader = loaderWith("Anchor", broken, "Point");
    assertThat(Domains.parse("point:at=1", loader).region(1).contains(new double[] {1})).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse("other", loader))
        .withMessageContainingAll("Available: anchor, point", broken, cause);
    List<String> faults = new ArrayList<>();
    assertThat(Domains.providers(loader, faults::add)).hasSize(2);
    assertThat(faults).singleElement().asString().contains(cause);
  }

  @Test
  void aProviderThatCannotDescribeItselfIsNotListedButStillParses() throws IOException {
    List<String> faults = new ArrayList<>();

    assertThat(Domains.providers(loaderWith("Undescribed", "Anchor", "Keyless"), faults::add))
        .map(DomainProvider::name)
        .containsExactly("anchor");
    assertThat(faults).hasSize(2).first().asString().contains("$Undescribed", "no words");
    Domain point = Domains.parse("point:at=1", loaderWith("Undescribed"));
    assertThat(point.region(1).contains(new double[] {1})).isTrue();
  }

  @Test
  void ofManyBrokenProvidersTheLikeliestIsNamed() throws IOException {
    ClassLoader loader = loaderWith("A", "B", "C", "D", "IceCream");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse("ice-cream", loader))
        .withMessageContainingAll("$IceCream not found", "2 more");
  }

  @Test
  void aProviderThatLacksALibraryIsNamed() throws IOException {
    ClassLoader loader = loaderWith("LacksALibrary");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Domains.parse("point", loader))
        .withMessageContainingAll("$LacksALibrary", "org/example/Matrix");
  }

  @Test
  void aSecondCopyOfTheLibraryIsNamed() throws IOException {
    List<URL> path = new ArrayList<>(List.of(loaderWith("Point").getURLs()));
    for (Class<?> type : List.of(Domains.class, TestProviders.class, Splitter.class)) {
      path.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    try (var copy = new URLClassLoader(path.toArray(URL[]::new), null)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Domains.parse("point:at=1", copy))
          .withMessageContainingAll("$Point", "second copy of OSGA");
    }
  }

  @Test
  void providersAreSortedByName() throws IOException {
    assertThat(Domains.providers(loaderWith("Point", "Anchor")))
        .map(DomainProvider::name)
        .containsExactly("anchor", "point");
  }

  @Test
  void theContextClassLoaderIsSearched() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loaderWith("Point"));
    try {
      assertThat(Domains.parse("point:at=1").region(1).contains(new double[] {1})).isTrue();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void theDefaultDomainNamesItsArtifact() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Osga.builder().build())
        .withMessageContaining("dev.osga:osga-prox-quadratic");
  }

  @Test
  void formattedNumbersAreReadBackExactly() {
    double[] numbers =
        new Random(1)
            .longs(1000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(x -> !Double.isNaN(x))
            .toArray();
    assertThat(DomainOptions.of(Map.of("x", DomainOptions.format(numbers))).numbers("x"))
        .isEqualTo(numbers);
    assertThat(DomainOptions.format(1, 10.05, 1e-7, Double.NEGATIVE_INFINITY))
        .isEqualTo("1;10.05;1e-7;-inf");
  }

  private URLClassLoader loaderWith(String... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(DomainProvider.class.getName()),
        Stream.of(providers).map(name -> TestProviders.class.getName() + "$" + name).toList());
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }
}
