package dev.osga.cli.command;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.Ints;
import dev.osga.cli.picture.Picture;
import dev.osga.cli.picture.PictureReader;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.ConvolutionKernel;
import dev.osga.models.Restoration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** What {@code --blur} and {@code --mask} say has happened to a picture. */
final class Degradation {
  private static final Pattern NAMED_BLUR =
      Pattern.compile("(box|gaussian):(.*)", Pattern.CASE_INSENSITIVE);

  /** The decoded image, its planes, and two arrays of values. */
  private static final int BYTES_PER_PIXEL = 32;

  private final @Nullable ConvolutionKernel blur;
  private final boolean @Nullable [] known;

  Degradation(Picture picture, @Nullable String blur, @Nullable Path mask) {
    this.blur = blur == null ? null : kernel(blur);
    this.known = mask == null ? null : known(mask, picture);
  }

  /** Returns the file that a value of {@code --blur} names, if it names one. */
  static @Nullable Path kernelFile(@Nullable String blur) {
    return blur == null || NAMED_BLUR.matcher(blur).matches() ? null : Path.of(blur);
  }

  Restoration problem(Picture picture, int channel) {
    Restoration problem =
        Restoration.of(picture.width(), picture.height(), picture.values(channel));
    problem = blur == null ? problem : problem.blurredBy(blur);
    return known == null ? problem : problem.knownAt(known);
  }

  long missingPixels() {
    return known == null ? 0 : known.length - Booleans.countTrue(known);
  }

  private static ConvolutionKernel kernel(String text) {
    Matcher named = NAMED_BLUR.matcher(text);
    if (!named.matches()) {
      return drawnKernel(text);
    }
    try {
      if (named.group(1).equalsIgnoreCase("gaussian")) {
        return ConvolutionKernel.gaussian(OptionValues.number(named.group(2)));
      }
      Integer size = Ints.tryParse(named.group(2).strip());
      if (size == null) {
        throw new IllegalArgumentException("the size is a whole number of pixels, as in box:9");
      }
      return ConvolutionKernel.box(size);
    } catch (IllegalArgumentException | TypeConversionException e) {
      throw new IllegalArgumentException("--blur " + text + ": " + e.getMessage(), e);
    }
  }

  private static ConvolutionKernel drawnKernel(String file) {
    checkArgument(
        !file.isEmpty() && Files.exists(Path.of(file)),
        "--blur %s is not box:SIZE, gaussian:SIGMA or an existing picture of the kernel",
        Wording.quote(file));
    Picture picture = PictureReader.read("--blur", Path.of(file), BYTES_PER_PIXEL);
    double[] entries = picture.brightness();
    double sum = Arrays.stream(entries).sum();
    checkArgument(sum > 0, "--blur %s is all black; draw the kernel in white on black", file);
    Arrays.setAll(entries, i -> entries[i] / sum);
    return ConvolutionKernel.of(picture.width(), picture.height(), entries);
  }

  private static boolean[] known(Path file, Picture picture) {
    Picture mask = PictureReader.read("--mask", file, BYTES_PER_PIXEL);
    checkArgument(
        mask.width() == picture.width() && mask.height() == picture.height(),
        "--mask %s has %s pixels, but the picture has %s; give a mask of the same size",
        file,
        mask.size(),
        picture.size());
    double[] brightness = mask.brightness();
    // Relative to the brightest pixel, so that a mask of zeros and ones works too.
    double threshold = Arrays.stream(brightness).max().orElseThrow() / 2;
    boolean[] known = new boolean[brightness.length];
    for (int i = 0; i < known.length; i++) {
      known[i] = brightness[i] <= threshold;
    }
    checkArgument(
        Booleans.contains(known, true),
        "--mask %s marks every pixel as missing; paint those to fill white, and the rest black",
        file);
    return known;
  }
}
