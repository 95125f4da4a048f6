package dev.osga.benchmarks;

import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.race.Clock;
import dev.osga.benchmarks.race.Processes;
import dev.osga.benchmarks.report.Archive;
import dev.osga.benchmarks.report.Figures;
import dev.osga.benchmarks.report.Machine;
import dev.osga.benchmarks.report.Pages;
import dev.osga.benchmarks.report.Sheet;
import dev.osga.benchmarks.suite.Case;
import dev.osga.benchmarks.suite.Catalogue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs cases, saves their findings and rewrites the docs from all that is saved. */
@Command(
    name = "osga-benchmarks/run",
    description = "Measures OSGA beside its peers and writes the results into docs/.")
public final class Main implements Callable<Integer> {
  /** Far more than any case needs; a peer that cannot be cut off must not hang the run. */
  private static final long CASE_MINUTES = 10;

  private static final int JDK = Runtime.version().feature();

  @Parameters(
      paramLabel = "CASE",
      description = "Names of cases, or their beginnings. By default, all.")
  private List<String> words = new ArrayList<>();

  @Option(names = "--list", description = "List the cases.")
  private boolean list;

  @Option(names = "--dry", description = "Print the results, but save nothing.")
  private boolean dry;

  @Option(names = "--pages", description = "Only rewrite the docs from the saved results.")
  private boolean pagesOnly;

  @Option(
      names = "--in-process",
      description = "Start no JVM for each case, as a profiler needs; leave the docs alone.")
  private boolean inProcess;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Read by picocli.
  private boolean help;

  private final Archive archive = new Archive(Project.file("osga-benchmarks/results"));

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Case> cases;
    try {
      cases = Catalogue.select(words);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      return 2;
    }
    if (list) {
      cases.forEach(each -> System.out.printf("%-32s%s%n", each.name(), each.description()));
      return 0;
    }
    long start = System.nanoTime();
    List<String> failed = new ArrayList<>();
    for (Case each : pagesOnly ? List.<Case>of() : cases) {
      if (!dry) {
        archive.forget(JDK, each.name());
      }
      boolean forks = each.section().isTimed() && !inProcess;
      if (!(forks ? fork(each) : measure(each))) {
        failed.add(each.name());
      }
    }
    if (!dry && !inProcess) {
      List<String> names = Catalogue.all().stream().map(Case::name).toList();
      Pages.write(Project.file("docs"), archive.load(names), names);
      System.out.println("wrote docs/benchmarks.md after " + since(start));
    }
    if (!failed.isEmpty()) {
      System.err.println("could not measure " + String.join(", ", failed));
    }
    return failed.isEmpty() ? 0 : 1;
  }

  @SuppressWarnings("CatchAndPrintStackTrace") // One broken case must not lose the others.
  private boolean measure(Case each) throws IOException {
    Sheet sheet = Sheet.blank(each.name(), each.section(), each.description(), Machine.describe());
    try {
      each.measure().fill(sheet);
    } catch (IOException | RuntimeException e) {
      e.printStackTrace();
      return false;
    }
    System.out.print(Pages.show(sheet));
    if (!dry) {
      archive.save(JDK, sheet);
    }
    return true;
  }

  /** A JVM of its own keeps a case's times free of the cases before it. */
  private boolean fork(Case each) throws IOException, InterruptedException {
    ProcessBuilder jvm = Processes.java(Main.class, "--in-process", "--dry=" + dry, each.name());
    long start = System.nanoTime();
    Process process = jvm.inheritIO().start();
    try {
      boolean ended = process.waitFor(CASE_MINUTES, TimeUnit.MINUTES);
      System.out.println("(" + since(start) + " in all)");
      return ended && process.exitValue() == 0;
    } finally {
      process.destroyForcibly();
    }
  }

  private static String since(long start) {
    return Figures.time(Clock.since(start));
  }
}
