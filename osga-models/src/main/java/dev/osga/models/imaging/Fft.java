package dev.osga.models.imaging;

import java.util.Arrays;

/**
 * Fourier transforms of all columns of a complex matrix at once, by Cooley and Tukey's radix-2
 * method ("An algorithm for the machine calculation of complex Fourier series", 1965).
 *
 * <p>A butterfly combines two whole rows, in a loop that the JIT compiler vectorises. The spectrum
 * stays in bit-reversed order, which a convolution does not mind.
 */
final class Fft {
  private final int length;
  private final double[] cosines;
  private final double[] sines;

  /** Prepares for columns of this length, a power of two. */
  Fft(int length) {
    this.length = length;
    cosines = new double[length / 2];
    sines = new double[length / 2];
    Arrays.setAll(cosines, k -> StrictMath.cos(2 * Math.PI * k / length));
    Arrays.setAll(sines, k -> StrictMath.sin(2 * Math.PI * k / length));
  }

  /** Transforms in place, by decimation in frequency. */
  void forward(double[][] real, double[][] imaginary) {
    for (int half = length / 2; half >= 1; half /= 2) {
      int stride = length / (2 * half);
      for (int first = 0; first < length; first += 2 * half) {
        for (int k = 0, a = first, b = first + half; k < half; k++, a++, b++) {
          split(
              real[a], imaginary[a], real[b], imaginary[b], cosines[k * stride], sines[k * stride]);
        }
      }
    }
  }

  /** Undoes {@link #forward}, but for a factor of the length. */
  void inverse(double[][] real, double[][] imaginary) {
    for (int half = 1; half < length; half *= 2) {
      int stride = length / (2 * half);
      for (int first = 0; first < length; first += 2 * half) {
        for (int k = 0, a = first, b = first + half; k < half; k++, a++, b++) {
          join(
              real[a], imaginary[a], real[b], imaginary[b], cosines[k * stride], sines[k * stride]);
        }
      }
    }
  }

  /** Replaces a and b by {@code a + b} and {@code (a - b) / (cos + i sin)}. */
  private static void split(
      double[] aReal,
      double[] aImaginary,
      double[] bReal,
      double[] bImaginary,
      double cos,
      double sin) {
    for (int i = 0; i < aReal.length; i++) {
      double x = aReal[i] - bReal[i];
      double y = aImaginary[i] - bImaginary[i];
      aReal[i] += bReal[i];
      aImaginary[i] += bImaginary[i];
      bReal[i] = cos * x + sin * y;
      bImaginary[i] = cos * y - sin * x;
    }
  }

  /** Replaces a and b by a plus and minus {@code b * (cos + i sin)}. */
  private static void join(
      double[] aReal,
      double[] aImaginary,
      double[] bReal,
      double[] bImaginary,
      double cos,
      double sin) {
    for (int i = 0; i < aReal.length; i++) {
      double x = cos * bReal[i] - sin * bImaginary[i];
      double y = sin * bReal[i] + cos * bImaginary[i];
      bReal[i] = aReal[i] - x;
      bImaginary[i] = aImaginary[i] - y;
      aReal[i] += x;
      aImaginary[i] += y;
    }
  }
}
