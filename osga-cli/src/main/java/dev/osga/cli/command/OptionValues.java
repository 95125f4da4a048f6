package dev.osga.cli.command;

import dev.osga.cli.terminal.Wording;
import java.math.BigDecimal;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class OptionValues {
  private OptionValues() {}

  /** Reads a finite number. Java's own parser would also take NaN, 0x1p3 and 1d. */
  public static double number(String text) {
    try {
      double value = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
      throw new TypeConversionException(Wording.quote(text) + " is too large");
    } catch (NumberFormatException e) {
      throw new TypeConversionException(
          Wording.quote(text) + " is not a number such as 0.5 or 1e-3");
    }
  }
}
