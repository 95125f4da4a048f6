package dev.osga.models;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.osga.models.imaging.HoleFilling;
import dev.osga.models.imaging.NoiseEstimate;
import dev.osga.models.operator.OperatorChecks;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem of restoring a grey picture y, or one channel of a colour picture: minimise {@code |M
 * (K x - y)|^2 / 2 + tv * TV(x)}, usually over pixels in [0, 1].
 *
 * <p>K is a blur with mirrored edges, M picks the known pixels, and TV is the isotropic total
 * variation (Rudin, Osher and Fatemi, 1992). Without K and M this is denoising. Instances are
 * immutable.
 */
public final class Restoration {
  /** The spread of the error in rounding to 16 bits. */
  private static final double LEAST_NOISE = 1 / (65535 * Math.sqrt(12));

  // An empirical power law: the weight grows a little faster than the noise, and falls with blur.
  private static final double TV_FACTOR = 1.5;
  private static final double TV_NOISE_POWER = 1.3;
  private static final double TV_BLUR_POWER = 0.25;

  private final int width;
  private final int height;
  private final double[] pixels;
  private final @Nullable ConvolutionKernel blur;
  private final boolean @Nullable [] known;

  private Restoration(
      int width,
      int height,
      double[] pixels,
      @Nullable ConvolutionKernel blur,
      boolean @Nullable [] known) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
    this.blur = blur;
    this.known = known;
  }

  /** Returns the problem for a copy of these pixels, row after row, from 0 (black) to 1 (white). */
  public static Restoration of(int width, int height, double[] pixels) {
    int count = OperatorChecks.pixels("picture", width, height);
    OperatorChecks.length("a " + width + " x " + height + " picture", pixels, count);
    return new Restoration(
        width, height, OperatorChecks.finiteCopy("the picture", pixels), null, null);
  }

  /** Returns this problem for a picture that the kernel has blurred. */
  public Restoration blurredBy(ConvolutionKernel kernel) {
    return new Restoration(width, height, pixels, requireNonNull(kernel, "kernel"), known);
  }

  /** Returns this problem with only the pixels marked true known. The others play no part. */
  public Restoration knownAt(boolean[] known) {
    checkArgument(
        known.length == pixels.length,
        "the mask has %s entries, but the picture has %s pixels",
        known.length,
        pixels.length);
    checkArgument(
        IntStream.range(0, known.length).anyMatch(i -> known[i]),
        "the mask hides everything; it must keep at least one pixel");
    return new Restoration(width, height, pixels, blur, known.clone());
  }

  /**
   * Estimates the standard deviation of the noise from the picture's finest detail. It assumes
   * noise that is independent from pixel to pixel, and takes some fine texture for noise.
   */
  public double noise() {
    return NoiseEstimate.of(width, height, pixels, known);
  }

  /**
   * Returns a weight of the total variation that suits photographs with this much noise and this
   * problem's blur. It is a rule of thumb, and may improve between releases.
   */
  public double suggestedTv(double noise) {
    checkArgument(
        noise >= 0 && Double.isFinite(noise),
        "the noise must be finite and not negative, but is %s",
        noise);
    double sigma = Math.max(noise, LEAST_NOISE);
    double energy = blur == null ? 1 : blur.pointSpread().energy();
    return TV_FACTOR * Math.pow(sigma, TV_NOISE_POWER) * Math.pow(energy, TV_BLUR_POWER);
  }

  /** Returns the objective with this weight of the total variation. */
  public Term objective(double tv) {
    LinearOperator camera =
        blur == null
            ? Operators.identity(pixels.length)
            : Operators.convolution(blur, width, height);
    double[] data = pixels;
    if (known != null) {
      LinearOperator mask = Operators.mask(known);
      data = new double[mask.rows()];
      mask.apply(pixels, data);
      camera = Operators.compose(mask, camera);
    }
    return Term.squaredFit(camera, data).plus(Term.isotropicTv(width, height).times(tv));
  }

  /** Returns a point to start from: the picture, with unknown pixels filled from those around. */
  public double[] start() {
    return known == null ? pixels.clone() : HoleFilling.fill(width, height, pixels, known);
  }
}
