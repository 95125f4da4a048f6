package dev.osga.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Each folder holds models that the release of that name saved, one for each way of fitting. The
 * list gives the first predictions that the same release made on the training file.
 */
class ReleasedModelsTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  @ParameterizedTest
  @CsvFileSource(resources = "/released/predictions.csv")
  void aModelPredictsAsItsReleaseDid(
      String model, String data, @Nullable String option, String predictions) {
    Outcome outcome =
        Outcome.osga(
            Stream.of("predict", FOLDER.resolve(model), FOLDER.resolve(data), option)
                .filter(Objects::nonNull)
                .toArray());
    double[] expected =
        Arrays.stream(predictions.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(outcome.predictions()).hasSize(12).startsWith(expected, within(1e-10));
  }
}
