package dev.osga.models;

import static dev.osga.models.RandomOperators.apply;
import static dev.osga.models.RandomOperators.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.within;

import dev.osga.models.imaging.DirectConvolution;
import dev.osga.models.imaging.FourierConvolution;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OperatorsTest {
  @Property(seed = "1", tries = 400)
  void everyBuiltInPassesTheDotProductTest(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 24) int width,
      @ForAll @IntRange(min = 1, max = 24) int height) {
    LinearOperator operator = RandomOperators.onPicture(new Random(seed), width, height);
    assertThatNoException().isThrownBy(() -> Operators.checkAdjoint(operator, 1e-13));
  }

  @Property(seed = "2", tries = 200)
  void everyMethodOfConvolutionMatchesTheDefinition(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 40) int height) {
    Random random = new Random(seed);
    assertMethodsMatchDefinition(RandomOperators.kernel(random, 14), width, height, random);
  }

  @Test
  void convolutionsMatchTheDefinitionAcrossBandsAndTiles() {
    Random random = new Random(3);
    assertMethodsMatchDefinition(ConvolutionKernel.of(5, 4, vector(random, 20)), 301, 170, random);
    assertMethodsMatchDefinition(ConvolutionKernel.gaussian(0.8), 301, 170, random);
  }

  private static void assertMethodsMatchDefinition(
      ConvolutionKernel kernel, int width, int height, Random random) {
    double[] x = vector(random, width * height);
    double[] expected = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      for (int row = 0; row < kernel.height(); row++) {
        for (int column = 0; column < kernel.width(); column++) {
          int fromRow = mirror(i / width - (row - kernel.height() / 2), height);
          int fromColumn = mirror(i % width - (column - kernel.width() / 2), width);
          expected[i] += kernel.pointSpread().entry(column, row) * x[fromRow * width + fromColumn];
        }
      }
    }
    for (LinearOperator method :
        List.of(
            Operators.convolution(kernel, width, height),
            new DirectConvolution(kernel.pointSpread(), width, height),
            new FourierConvolution(kernel.pointSpread(), width, height))) {
      assertThat(apply(method, x)).containsExactly(expected, within(1e-12));
      Operators.checkAdjoint(method, 1e-12);
    }
  }

  private static int mirror(int index, int size) {
    if (index < 0) {
      return mirror(-1 - index, size);
    }
    return index < size ? index : mirror(2 * size - 1 - index, size);
  }

  @Test
  void aBrightPixelBecomesTheKernel() {
    LinearOperator blur =
        Operators.convolution(ConvolutionKernel.of(2, 2, new double[] {1, 2, 3, 4}), 3, 3);
    assertThat(apply(blur, 0, 0, 0, 0, 1, 0, 0, 0, 0)).containsExactly(1, 2, 0, 3, 4, 0, 0, 0, 0);
  }

  @Test
  void choosesTheMethodBySize() {
    Random random = new Random(4);
    assertThat(Operators.convolution(ConvolutionKernel.of(3, 3, vector(random, 9)), 512, 512))
        .isInstanceOf(DirectConvolution.class);
    assertThat(Operators.convolution(ConvolutionKernel.gaussian(3), 512, 512))
        .isInstanceOf(DirectConvolution.class);
    assertThat(Operators.convolution(ConvolutionKernel.of(31, 31, vector(random, 961)), 512, 512))
        .isInstanceOf(FourierConvolution.class);
  }

  @Test
  void aHugeBlurOfASmallPictureIsItsMean() {
    LinearOperator blur = Operators.convolution(ConvolutionKernel.gaussian(1e4), 2, 2);
    assertThat(apply(blur, 0, 1, 2, 5)).containsExactly(new double[] {2, 2, 2, 2}, within(1e-6));
  }

  @Test
  void smallOperatorsGiveWhatTheyPromise() {
    assertThat(apply(Operators.gradient(2, 2), 1, 3, 7, 15))
        .containsExactly(2, 0, 8, 0, 6, 12, 0, 0);
    LinearOperator mask = Operators.mask(new boolean[] {true, false, true});
    LinearOperator diagonal = Operators.diagonal(2, 3, 4);
    assertThat(apply(Operators.compose(mask, diagonal), 1, 1, 1)).containsExactly(2, 4);
    assertThat(apply(Operators.stack(mask, diagonal), 1, 2, 3)).containsExactly(1, 3, 2, 6, 12);
  }

  @Test
  void oneOperatorServesManyThreads() {
    Random random = new Random(5);
    ConvolutionKernel kernel = ConvolutionKernel.of(5, 5, vector(random, 25));
    LinearOperator operator =
        Operators.stack(
            new FourierConvolution(kernel.pointSpread(), 60, 50),
            Operators.compose(
                Operators.gradient(60, 50), new DirectConvolution(kernel.pointSpread(), 60, 50)));
    List<double[]> inputs = IntStream.range(0, 40).mapToObj(i -> vector(random, 3000)).toList();
    assertThat(inputs.parallelStream().map(x -> apply(operator, x)).toArray())
        .isEqualTo(inputs.stream().map(x -> apply(operator, x)).toArray());
  }

  @Test
  void theDotProductTestFindsOneWrongEntryInAMillion() {
    int size = 1_000_000;
    LinearOperator wrongAtTheEdge =
        Operators.of(
            size,
            size,
            (x, out) -> System.arraycopy(x, 0, out, 0, size),
            (y, out) -> System.arraycopy(y, 0, out, 0, size - 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.checkAdjoint(wrongAtTheEdge))
        .withMessageContaining("not the adjoint");
  }

  @Test
  void theDotProductTestFindsAChangedInputAndAnOutputThatIsNotFinite() {
    LinearOperator spoils = Operators.of(1, 1, (x, out) -> x[0] = 0, (y, out) -> {});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.checkAdjoint(spoils))
        .withMessageContaining("apply changed its input");
    LinearOperator notFinite = Operators.of(1, 1, (x, out) -> {}, (y, out) -> out[0] = Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.checkAdjoint(notFinite))
        .withMessageContaining("applyAdjoint must overwrite");
  }

  @Test
  void refusesBadShapes() {
    LinearOperator two = Operators.identity(2);
    LinearOperator three = Operators.identity(3);
    double[] x = new double[2];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.compose(two, three))
        .withMessageContaining("takes 2 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.stack(two, three))
        .withMessageContaining("same input");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> three.apply(x, new double[3]))
        .withMessageContaining("needs 3 values, but has 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> two.apply(x, x))
        .withMessageContaining("in place");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.mask(new boolean[4]))
        .withMessageContaining("hides everything");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.gradient(100_000, 100_000))
        .withMessageContaining("100000 x 100000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConvolutionKernel.of(1, 2, new double[] {1, Double.NaN}))
        .withMessageContaining("NaN at index 1");
  }
}
