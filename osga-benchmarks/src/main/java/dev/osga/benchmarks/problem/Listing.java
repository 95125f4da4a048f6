package dev.osga.benchmarks.problem;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * A public problem, as a line of its list gives it. The list's header names the columns.
 *
 * @param kind the kind of a dual, or the family of a problem with constraints
 * @param optimum +Infinity if the problem is infeasible, and -Infinity if it is unbounded
 * @param bundleCalls what an untuned proximal bundle method takes to stop, if it solved the problem
 */
public record Listing(
    String name, String kind, Path file, double optimum, OptionalLong bundleCalls) {
  /** Returns the problems of a list, or none if there is no such file. */
  public static List<Listing> in(Path list) {
    if (!Files.exists(list)) {
      return List.of();
    }
    List<String> lines = Project.read(list).lines().filter(line -> !line.isBlank()).toList();
    return lines.stream().skip(1).map(line -> of(list, lines.get(0), line)).toList();
  }

  private static Listing of(Path list, String header, String line) {
    Map<String, String> cells = new HashMap<>();
    Splitter tabs = Splitter.on('\t');
    Streams.forEachPair(tabs.splitToStream(header), tabs.splitToStream(line), cells::put);
    Path file = Path.of(cells.getOrDefault("file", "constrained/" + cells.get("name") + ".txt.gz"));
    String name = cells.getOrDefault("name", MoreFiles.getNameWithoutExtension(file));
    String kind = cells.getOrDefault("kind", cells.getOrDefault("family", "qp"));
    String optimum = requireNonNull(cells.get("optimum"), list + " has no optimum for " + name);
    String bundle = cells.getOrDefault("bundle", "-");
    return new Listing(
        kind.equals("cover-repeated") ? name + "-repeated" : name,
        kind,
        list.resolveSibling(file),
        switch (optimum) {
          case "infeasible" -> Double.POSITIVE_INFINITY;
          case "unbounded" -> Double.NEGATIVE_INFINITY;
          default -> Double.parseDouble(optimum);
        },
        bundle.equals("-") ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(bundle)));
  }
}
