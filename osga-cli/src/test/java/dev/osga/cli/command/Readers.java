package dev.osga.cli.command;

import dev.osga.cli.data.Dataset;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.text.InputFile;
import java.io.IOException;
import picocli.CommandLine;

/** Reads a data file as {@code osga fit} does, without fitting. */
public final class Readers {
  private Readers() {}

  public static Dataset read(StandardStreams streams, String... options) throws IOException {
    var parsed = CommandLine.populateCommand(new Options(), options);
    return new DataFile(new InputFile("-", streams), parsed.reading)
        .readToFit(parsed.columns.choice(), parsed.model);
  }

  static final class Options {
    @CommandLine.Mixin ReadOptions reading;
    @CommandLine.Mixin ColumnOptions columns;
    @CommandLine.Mixin ModelOptions model;
  }
}
