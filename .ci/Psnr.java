import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageIO;

/** Prints the PSNR in dB of two grey images. It shares no code with the command that it checks. */
public final class Psnr {
  public static void main(String[] args) throws IOException {
    double[] truth = pixels(args[0]);
    double[] image = pixels(args[1]);
    if (truth.length != image.length) {
      throw new IllegalArgumentException("the images differ in size");
    }
    double squares = 0;
    for (int i = 0; i < truth.length; i++) {
      squares += (truth[i] - image[i]) * (truth[i] - image[i]);
    }
    System.out.printf(Locale.ROOT, "%.3f%n", -10 * Math.log10(squares / truth.length));
  }

  private static double[] pixels(String file) throws IOException {
    Raster raster = ImageIO.read(new File(file)).getRaster();
    double[] pixels = raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (double[]) null);
    double white = (1 << raster.getSampleModel().getSampleSize(0)) - 1;
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] /= white;
    }
    return pixels;
  }
}
