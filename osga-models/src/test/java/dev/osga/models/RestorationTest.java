package dev.osga.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestorationTest {
  @ParameterizedTest
  @CsvSource({"100, 100, 0.05, 0", "100, 100, 0.002, 0", "100, 100, 0.05, 0.7", "1, 9000, 0.02, 0"})
  void estimatesNoiseOnRampsAndEdges(int width, int height, double sigma, double hidden) {
    Random random = new Random(1);
    double[] pixels = new double[width * height];
    boolean[] known = new boolean[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      double clean = 0.2 + 0.3 * i / pixels.length + (i % width > width / 2 ? 0.3 : 0);
      known[i] = random.nextDouble() >= hidden;
      pixels[i] = known[i] ? clean + sigma * random.nextGaussian() : 1;
    }
    assertThat(Restoration.of(width, height, pixels).knownAt(known).noise())
        .isCloseTo(sigma, within(0.1 * sigma));
  }

  @Test
  void hiddenPixelsPlayNoPart() {
    boolean[] known = {true, false, true, true};
    Restoration dark = Restoration.of(2, 2, new double[] {0.5, 0, 0.2, 0.8}).knownAt(known);
    Restoration light = Restoration.of(2, 2, new double[] {0.5, 1, 0.2, 0.8}).knownAt(known);
    assertThat(dark.start()).containsExactly(light.start());
    double[] x = {0.5, 0.5, 0.5, 0.5};
    assertThat(dark.objective(1).value(x, new double[4])).isCloseTo(0.09, within(1e-15));
    assertThat(light.objective(1).value(x, new double[4])).isCloseTo(0.09, within(1e-15));
  }

  @Test
  void theStartFillsALargeHoleFromItsOwnSide() {
    int side = 64;
    double[] pixels =
        IntStream.range(0, side * side).mapToDouble(i -> i % side < 32 ? 0 : 1).toArray();
    boolean[] known = new boolean[pixels.length];
    Arrays.fill(known, true);
    for (int row = 20; row < 32; row++) {
      Arrays.fill(known, row * side + 46, row * side + 58, false);
      Arrays.fill(pixels, row * side + 46, row * side + 58, 0);
    }
    double[] start = Restoration.of(side, side, pixels).knownAt(known).start();
    assertThat(start[26 * side + 52]).isCloseTo(1, within(1e-12));
  }

  @Test
  void refusesBadInput() {
    Restoration problem = Restoration.of(2, 1, new double[2]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Restoration.of(2, 2, new double[3]))
        .withMessageContaining("needs 4 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.knownAt(new boolean[3]))
        .withMessageContaining("3 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.knownAt(new boolean[2]))
        .withMessageContaining("hides everything");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> problem.suggestedTv(Double.NaN))
        .withMessageContaining("finite");
  }
}
