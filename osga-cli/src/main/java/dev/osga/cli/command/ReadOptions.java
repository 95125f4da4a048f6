package dev.osga.cli.command;

import dev.osga.cli.data.DataFormat;
import dev.osga.cli.table.Declarations;
import dev.osga.cli.table.Dialect;
import dev.osga.cli.table.Separator;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DecimalMark;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how a data file is written. What is null is learnt from the file. */
final class ReadOptions {
  @Option(
      names = "--drop-bad-rows",
      description = "Leave out rows with a missing or unreadable cell, and say how many.")
  boolean dropBadRows;

  @Option(
      names = "--missing-as-category",
      description = "In a column of categories, take NA, ? or an empty cell for a category.")
  boolean missingAsCategory;

  @Option(
      names = "--date",
      paramLabel = "NAME[=PATTERN]",
      description =
          "Read a column of dates as days since 1970. Forms other than 2024-12-31 need a pattern,"
              + " such as d/M/yyyy. Repeatable.")
  List<String> dates = new ArrayList<>();

  @Option(names = "--format", paramLabel = "NAME", description = "csv or libsvm.")
  @Nullable DataFormat format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingName.class,
      description = "The text's encoding, such as windows-1250.")
  @Nullable Charset encoding;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      converter = SeparatorName.class,
      description = "comma, semicolon, tab, space or pipe.")
  @Nullable Separator separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma; the other may then separate thousands.")
  @Nullable DecimalMark decimal;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether the table starts with a row of column names.")
  @Nullable Boolean header;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Pass over the first N lines.")
  @Nullable Integer skipLines;

  @Option(names = "--last-line", paramLabel = "N", description = "Read no further than line N.")
  @Nullable Long lastLine;

  @Option(
      names = "--zero-based",
      description = "LIBSVM indices count from 0, even in a file that never uses 0.")
  boolean zeroBased;

  Dialect dialect(boolean missingAsCategory) {
    return new Dialect(
        separator, decimal, header, skipLines != null, missingAsCategory, new Declarations());
  }

  boolean describesTable() {
    return separator != null || decimal != null || header != null;
  }

  static final class SeparatorName implements ITypeConverter<Separator> {
    @Override
    public Separator convert(String text) {
      for (Separator separator : Separator.values()) {
        if (text.equalsIgnoreCase(separator.name())
            || text.replace("\\t", "\t").equals(String.valueOf(separator.character()))) {
          return separator;
        }
      }
      throw new TypeConversionException(
          Wording.quote(text) + " is not comma, semicolon, tab, space or pipe");
    }
  }

  static final class EncodingName implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String text) {
      try {
        return Charset.forName(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            Wording.quote(text) + " is not an encoding such as utf-8, windows-1250 or shift_jis");
      }
    }
  }
}
