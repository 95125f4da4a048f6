package dev.osga.cli.text;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import dev.osga.cli.terminal.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/**
 * Reads dates of one form as days since 1970-01-01. A time without a zone is in UTC, and a month,
 * quarter or year stands for its first day, so that the scale is the same for all files.
 */
public final class DatePattern {
  /** The forms of ISO 8601, in which day and month cannot be confused. */
  public static final DatePattern ISO = new DatePattern("iso", isoForms());

  private static final double SECONDS_PER_DAY = 86_400;
  private static final int MONTHS_PER_QUARTER = 3;

  /** No field has its default, so a pattern that loses one, as with mm for the month, shows it. */
  private static final ZonedDateTime SAMPLE = ZonedDateTime.parse("2001-05-03T16:07:08Z");

  private final String text;
  private final DateTimeFormatter formatter;

  private DatePattern(String text, DateTimeFormatterBuilder form) {
    this.text = text;
    // Without an era, strict parsing takes yyyy for no year.
    this.formatter =
        form.parseDefaulting(ChronoField.ERA, 1)
            .toFormatter(Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Takes a pattern of {@link DateTimeFormatter}, or "iso". */
  public static DatePattern of(String text) {
    if (text.equalsIgnoreCase(ISO.text)) {
      return ISO;
    }
    try {
      DatePattern pattern = new DatePattern(text, anyCase().appendPattern(text));
      String sample = pattern.formatter.format(SAMPLE);
      checkArgument(pattern.formatter.format(pattern.moment(sample)).equals(sample));
      return pattern;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException(
          Wording.quote(text)
              + " is no whole pattern for dates; write y for the year, M for the month and d for"
              + " the day, as in d/M/yyyy or 'd MMM yyyy HH:mm'",
          e);
    }
  }

  /** Returns the days since 1970-01-01, or NaN if the cell is no date of this form. */
  public double days(String cell) {
    try {
      ZonedDateTime moment = moment(cell);
      return (moment.toEpochSecond() + moment.getNano() / 1e9) / SECONDS_PER_DAY;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /** Returns whether the year has two digits, which count from 2000. */
  public boolean lacksCentury() {
    return text.matches("[^yu]*[yu]{2}[^yu]*");
  }

  /** Returns what {@link #of} takes. */
  @Override
  public String toString() {
    return text;
  }

  private ZonedDateTime moment(String cell) {
    TemporalAccessor parsed = formatter.parse(cell);
    LocalDate date = parsed.query(TemporalQueries.localDate());
    return ZonedDateTime.of(
        date != null ? date : firstDay(parsed),
        requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT),
        requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC));
  }

  private static LocalDate firstDay(TemporalAccessor parsed) {
    long month = 1;
    if (parsed.isSupported(ChronoField.MONTH_OF_YEAR)) {
      month = parsed.getLong(ChronoField.MONTH_OF_YEAR);
    } else if (parsed.isSupported(IsoFields.QUARTER_OF_YEAR)) {
      month += MONTHS_PER_QUARTER * (parsed.getLong(IsoFields.QUARTER_OF_YEAR) - 1);
    }
    return Year.from(parsed).atDay(1).with(ChronoField.MONTH_OF_YEAR, month);
  }

  private static DateTimeFormatterBuilder anyCase() {
    return new DateTimeFormatterBuilder().parseCaseInsensitive();
  }

  private static DateTimeFormatterBuilder isoForms() {
    return anyCase()
        .appendValue(ChronoField.YEAR, 4)
        .appendPattern("[-MM[-dd]][MMdd]['T'][' ']")
        .appendOptional(DateTimeFormatter.ISO_LOCAL_TIME)
        .appendPattern("[XXX][X]");
  }
}
