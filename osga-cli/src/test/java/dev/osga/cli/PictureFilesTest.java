package dev.osga.cli;

import static dev.osga.cli.Outcome.osga;
import static dev.osga.cli.TestPictures.chunk;
import static dev.osga.cli.TestPictures.hex;
import static dev.osga.cli.TestPictures.image;
import static dev.osga.cli.TestPictures.levels;
import static dev.osga.cli.TestPictures.png;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import com.google.common.primitives.Bytes;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a weight of 0 the command copies a picture, which shows what it read and wrote. */
class PictureFilesTest {
  @TempDir Path folder;

  private Outcome copy(byte[] file, String name) throws IOException {
    Path in = Files.write(folder.resolve("in"), file);
    return osga("restore", in, "--tv", 0, "--output", folder.resolve(name));
  }

  private Path copied(byte[] file) throws IOException {
    Outcome outcome = copy(file, "out.png");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return folder.resolve("out.png");
  }

  private static int[] numbers(String text) {
    return Stream.of(text.split(" +")).mapToInt(digits -> Integer.parseInt(digits, 16)).toArray();
  }

  private static byte[] encode(BufferedImage image, String format, boolean progressive)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 40, , , 0 ff",
    "2, 0, 60, , , 55 aa",
    "8, 0, 0180, , , 1 80",
    "16, 0, 0102fffe, , , 102 fffe",
    "8, 0, 0180, , 0080, 1 ff 80 0",
    "4, 0, 1b, , 000b, 11 ff bb 0",
    "1, 0, 40, , 0001, 0 ff ff 0",
    "8, 4, 01020304, , , 1 2 3 4",
    "16, 4, 0101020203030404, , , 101 202 303 404",
    "8, 2, 010203040506, , , 1 2 3 4 5 6",
    "8, 2, 010203040506, , 000400050006, 1 2 3 ff 4 5 6 0",
    "8, 6, 0102030005060708, , , 1 2 3 0 5 6 7 8",
    "16, 6, f001f002f003f004f005f006f007f008, , , f001 f002 f003 f004 f005 f006 f007 f008",
    "8, 3, 0100, 010203040506, , 4 5 6 1 2 3",
    "1, 3, 80, 010203040506, 09, 4 5 6 ff 1 2 3 9",
    "4, 3, 10, 070707090909, , 9 7"
  })
  void keepsTheLevelsOfEveryKindOfPng(
      int bits, int colorType, String row, String palette, String transparent, String expected)
      throws IOException {
    byte[] plte = palette == null ? new byte[0] : chunk("PLTE", hex(palette));
    byte[] trns = transparent == null ? new byte[0] : chunk("tRNS", hex(transparent));
    assertThat(levels(copied(png(2, 1, bits, colorType, "00" + row, plte, trns))))
        .containsExactly(numbers(expected));
  }

  @Test
  void keepsTheColourSpaceAndTheResolutionOfAPng() throws IOException {
    byte[] gamma = chunk("gAMA", hex("000186a0"));
    byte[] resolution = chunk("pHYs", hex("00002e23 00002e23 01"));
    Path out = copied(png(1, 1, 8, 0, "00 40", gamma, resolution));
    assertThat(Files.readAllBytes(out)).containsSequence(gamma).containsSequence(resolution);
    assertThat(levels(out)).containsExactly(0x40);
  }

  private static byte[] exif(int orientation) {
    return hex("4d4d002a 00000008 0001 0112 0003 00000001 000" + orientation + "0000 00000000");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1 2 3 4 5 6",
    "2, 3 2 1 6 5 4",
    "3, 6 5 4 3 2 1",
    "4, 4 5 6 1 2 3",
    "5, 1 4 2 5 3 6",
    "6, 4 1 5 2 6 3",
    "7, 6 3 5 2 4 1",
    "8, 3 6 2 5 1 4",
    "9, 1 2 3 4 5 6"
  })
  void turnsAPictureUpright(int orientation, String expected) throws IOException {
    byte[] file = png(3, 2, 8, 0, "00 010203 00 040506", chunk("eXIf", exif(orientation)));
    assertThat(levels(copied(file))).containsExactly(numbers(expected));
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void readsAJpegTakenSideways(boolean progressive) throws IOException {
    BufferedImage stored =
        image(BufferedImage.TYPE_INT_RGB, 48, 16, (x, y) -> x < 16 ? 0xc83214 : 0x808080);
    byte[] plain = encode(stored, "jpeg", progressive);
    byte[] file =
        Bytes.concat(
            hex("ffd8 ffe1 0022 457869660000"),
            exif(6),
            Arrays.copyOfRange(plain, 2, plain.length));
    Path out = copied(file);
    assertThat(ImageIO.read(out.toFile()).getWidth()).isEqualTo(16);
    int[] levels = levels(out);
    assertThat(levels[0]).isCloseTo(0xc8, within(3));
    assertThat(levels[2]).isCloseTo(0x14, within(3));
    assertThat(levels[levels.length - 1]).isCloseTo(0x80, within(3));
  }

  @Test
  void turnsCmykIntoRgb() throws IOException {
    int[] levels =
        levels(copied(Resources.toByteArray(Resources.getResource("pictures/red-white-cmyk.jpg"))));
    assertThat(levels).hasSize(32 * 16 * 3);
    assertThat(levels[0]).isGreaterThan(220);
    assertThat(Math.max(levels[1], levels[2])).isLessThan(60);
    assertThat(Arrays.stream(levels, levels.length - 3, levels.length)).allMatch(l -> l > 250);
  }

  @Test
  void writesAJpegOnlyWhereNoAlphaIsLost() throws IOException {
    assertThat(copy(png(1, 1, 16, 4, "00 4040ffff"), "out.JPG").err()).contains("8 of");
    assertThat(Files.readAllBytes(folder.resolve("out.JPG"))).startsWith(hex("ffd8"));
    assertThat(levels(folder.resolve("out.JPG"))).containsExactly(0x40);
    copy(png(1, 1, 8, 4, "00 40fe"), "clear.jpg").assertRefused("alpha", ".png");
    copy(png(1, 1, 8, 0, "00 40"), "out.tiff").assertRefused("must end in .png");
  }

  @ParameterizedTest
  @CsvSource({"png, false", "png, true", "jpeg, false", "jpeg, true"})
  void refusesAFileCutAnywhere(String format, boolean progressive) throws IOException {
    Random random = new Random(1);
    byte[] file =
        encode(
            image(BufferedImage.TYPE_INT_RGB, 40, 40, (x, y) -> random.nextInt()),
            format,
            progressive);
    for (int length = file.length - 3; length > 8; length = length * 3 / 4) {
      copy(Arrays.copyOf(file, length), "out.png").assertRefused("cut short");
    }
    assertThat(folder.resolve("out.png")).doesNotExist();
    assertThat(copied(Bytes.concat(file, hex("0102")))).exists();
  }

  @Test
  void refusesWhatIsNoPictureOrTooLarge() throws IOException {
    byte[] changed = png(1, 1, 8, 0, "00 40");
    changed[changed.length - 18] ^= 1;
    copy(changed, "out.png").assertRefused("damaged", "checksum");
    copy(new byte[0], "out.png").assertRefused("is empty");
    copy(hex("474946383961"), "out.png").assertRefused("not a PNG or JPEG");
    copy(png(70_000, 70_000, 8, 0, "00"), "out.png").assertRefused("70000 x 70000", "100 million");
    Path out = folder.resolve("out.png");
    osga("restore", folder.resolve("none.png"), "--output", out).assertRefused("no such file");
    osga("restore", folder, "--output", out).assertRefused("is a folder");
  }
}
