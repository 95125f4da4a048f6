package dev.osga.cli;

import dev.osga.cli.command.DomainsCommand;
import dev.osga.cli.command.FitCommand;
import dev.osga.cli.command.OptionValues;
import dev.osga.cli.command.PredictCommand;
import dev.osga.cli.command.RestoreCommand;
import dev.osga.cli.terminal.FileErrors;
import dev.osga.cli.terminal.HeapLimit;
import dev.osga.cli.terminal.LocaleHint;
import dev.osga.cli.terminal.Refusal;
import dev.osga.cli.terminal.StandardStreams;
import dev.osga.cli.terminal.Wording;
import dev.osga.models.Matrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code osga} command: runs a subcommand, and turns every failure into one message. */
@Command(
    name = "osga",
    description = "Convex optimisation with an error bound.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main implements Callable<Integer> {
  private static final List<String> SUBCOMMANDS = List.of("fit", "predict", "restore", "domains");

  private final StandardStreams streams;

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  private Main(StandardStreams streams) {
    this.streams = streams;
  }

  /** Runs the command and exits with 0 (solved), 1 (ended short) or 2 (bad usage or input). */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // No option has one of these types, and loading them slows the start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    if (args.length > 0 && (args[0].equals("fit") || args[0].equals("restore"))) {
      // Choosing the kernels asks the JVM about itself, which can go on while the input is read.
      Thread choice = new Thread(Matrix::kernels, "osga-kernel-choice");
      choice.setDaemon(true);
      choice.start();
    }
    System.exit(run(StandardStreams.system(), args));
  }

  static int run(StandardStreams streams, String... args) {
    try {
      int code = commandLine(streams, args).execute(args);
      if (code == ExitCode.USAGE) {
        LocaleHint.of(args).ifPresent(streams::note);
      }
      return streams.out().checkError() ? fail(streams, "cannot write to standard output") : code;
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      return fail(streams, e);
    } finally {
      streams.out().flush();
      streams.err().flush();
    }
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(streams.err());
    return ExitCode.USAGE;
  }

  private static CommandLine commandLine(StandardStreams streams, String... args) {
    CommandLine line = new CommandLine(new Main(streams));
    String version = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("osga " + Objects.requireNonNullElse(version, "(not packaged)"));
    // Reading a subcommand's options takes time, so one that is named comes alone.
    boolean named = args.length > 0 && SUBCOMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : SUBCOMMANDS) {
      line.addSubcommand(subcommand(name, streams));
    }
    return line.setOut(streams.out())
        .setErr(streams.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, OptionValues::number)
        .registerConverter(double.class, OptionValues::number)
        .setParameterExceptionHandler((e, words) -> badUsage(streams, e))
        .setExecutionExceptionHandler((e, command, parsed) -> fail(streams, e));
  }

  private static Callable<Integer> subcommand(String name, StandardStreams streams) {
    return switch (name) {
      case "fit" -> new FitCommand(streams);
      case "predict" -> new PredictCommand(streams);
      case "restore" -> new RestoreCommand(streams);
      default -> new DomainsCommand(streams);
    };
  }

  private static int badUsage(StandardStreams streams, ParameterException e) {
    fail(streams, String.valueOf(e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, streams.err());
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    streams.err().println("Run '" + command + " --help' for the options.");
    return ExitCode.USAGE;
  }

  private static int fail(StandardStreams streams, Throwable failure) {
    if (Boolean.getBoolean("osga.debug")) {
      failure.printStackTrace(streams.err());
    }
    int code = fail(streams, describe(failure));
    if (failure instanceof Refusal refusal) {
      refusal.details().forEach(line -> streams.err().println("  " + Wording.safe(line)));
    }
    return code;
  }

  private static int fail(StandardStreams streams, String message) {
    streams.note(message);
    return ExitCode.USAGE;
  }

  private static String describe(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return HeapLimit.exhausted("this job");
      }
    }
    if (failure instanceof UncheckedIOException e) {
      return describe(Objects.requireNonNull(e.getCause()));
    }
    if (failure instanceof IOException e) {
      return FileErrors.describe(e);
    }
    if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
      return failure.getMessage();
    }
    return "unexpected failure, in osga or a plugin: "
        + failure
        + "; JAVA_OPTS=-Dosga.debug=true shows where";
  }
}
