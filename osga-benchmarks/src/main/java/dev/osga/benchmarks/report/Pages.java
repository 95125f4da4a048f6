package dev.osga.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the figures into the docs: a page of tables for each JDK, and the summary. */
public final class Pages {
  private static final String BEGIN = "<!-- results: begin -->\n";
  private static final String END = "<!-- results: end -->\n";

  private Pages() {}

  /** Rewrites the marked part of benchmarks.md and the files in the folder benchmarks. */
  public static void write(Path docs, Map<Integer, List<Sheet>> byJdk, List<String> names)
      throws IOException {
    Path summary = docs.resolve("benchmarks.md");
    String text = Files.readString(summary);
    int begin = text.indexOf(BEGIN);
    int end = text.indexOf(END);
    if (begin < 0 || end < begin) {
      throw new IOException(summary + " needs the lines " + BEGIN.strip() + " and " + END.strip());
    }
    Path folder = Files.createDirectories(docs.resolve("benchmarks"));
    StringBuilder links = new StringBuilder();
    Map<String, List<Sheet>> columns = new LinkedHashMap<>();
    String picture = "";
    for (Map.Entry<Integer, List<Sheet>> entry : byJdk.entrySet()) {
      int jdk = entry.getKey();
      String plot = "convergence-jdk" + jdk + ".png";
      boolean plotted = ConvergencePlot.write(entry.getValue(), folder.resolve(plot));
      String image = plotted ? "![Error against time on JDK " + jdk + "](%s" + plot + ")\n\n" : "";
      Files.writeString(
          folder.resolve("jdk" + jdk + ".md"), page(jdk, entry.getValue(), image.formatted("")));
      char letter = 'A';
      Map<String, List<Sheet>> byMachine = byMachine(entry.getValue());
      for (Map.Entry<String, List<Sheet>> machine : byMachine.entrySet()) {
        String label = "JDK " + jdk + (byMachine.size() > 1 ? " " + letter++ : "");
        columns.put(label, machine.getValue());
        links.append(
            "- %s ([every table](benchmarks/jdk%s.md)): %s.\n"
                .formatted(label, jdk, machine.getKey()));
      }
      picture = picture.isEmpty() ? image.formatted("benchmarks/") : picture;
    }
    Files.writeString(
        summary,
        text.substring(0, begin)
            + BEGIN
            + "\n"
            + links
            + "\n"
            + picture
            + Summary.table(columns, names)
            + "\n"
            + text.substring(end));
  }

  /** Returns a case's rows and headlines for the terminal. */
  public static String show(Sheet sheet) {
    StringBuilder text = new StringBuilder();
    if (sheet.section().isTimed()) {
      text.append("\n").append(caption(sheet));
      text.append(Markdown.table(sheet.section().headings, sheet.findings().rows()));
      for (Findings.Headline headline : sheet.findings().headlines()) {
        text.append(headline.measure() + ": " + headline.result() + "\n");
      }
    } else {
      sheet.findings().rows().forEach(row -> text.append(Markdown.row(row)));
    }
    return text.toString();
  }

  private static String page(int jdk, List<Sheet> cases, String image) {
    StringBuilder text = new StringBuilder("# Benchmarks on JDK " + jdk + "\n\n");
    text.append("Written by `osga-benchmarks/run`.\n");
    text.append("[Benchmarks](../benchmarks.md) has the summary and explains the columns.\n\n");
    text.append(image);
    for (Section section : Section.values()) {
      List<Sheet> members = cases.stream().filter(sheet -> sheet.section() == section).toList();
      if (members.isEmpty()) {
        continue;
      }
      text.append("## " + section.title + "\n\n");
      text.append(machines(members));
      if (section == Section.RACES) {
        for (Sheet race : members) {
          text.append(
              caption(race) + Markdown.table(section.headings, race.findings().rows()) + "\n");
        }
      } else {
        List<List<String>> rows =
            members.stream().flatMap(sheet -> sheet.findings().rows().stream()).toList();
        text.append(Markdown.table(section.headings, rows) + "\n");
      }
    }
    return text.toString().stripTrailing() + "\n";
  }

  private static String caption(Sheet sheet) {
    return "### " + sheet.name() + ": " + sheet.description() + "\n\n";
  }

  private static Map<String, List<Sheet>> byMachine(List<Sheet> cases) {
    return cases.stream()
        .collect(Collectors.groupingBy(Sheet::machine, LinkedHashMap::new, Collectors.toList()));
  }

  /** Names the machine, and its cases too if there are several machines. */
  private static String machines(List<Sheet> cases) {
    Map<String, List<Sheet>> byMachine = byMachine(cases);
    StringBuilder text = new StringBuilder();
    byMachine.forEach(
        (machine, own) -> {
          String names = own.stream().map(Sheet::name).collect(Collectors.joining(", ", ": ", ""));
          text.append("Measured on " + machine + (byMachine.size() > 1 ? names : "") + ".\n\n");
        });
    return text.toString();
  }
}
