package dev.osga.benchmarks.constrained;

import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A kind of public problem. The limits are what a user would wait for one. */
public enum Family {
  QP("qp.tsv", 3),
  KINKED("constrained.tsv", 30),
  MATRIX("constrained.tsv", 60),
  LINEAR("constrained.tsv", 20);

  public final String list;
  public final Duration limit;

  Family(String list, int seconds) {
    this.list = list;
    this.limit = Duration.ofSeconds(seconds);
  }

  public static Family of(Listing listing) {
    return valueOf(listing.kind().toUpperCase(Locale.ROOT));
  }

  /** Returns the problems of every family whose list is in a folder. */
  public static List<Listing> allIn(Path folder) {
    return Stream.of(values()).flatMap(family -> family.in(folder).stream()).toList();
  }

  public List<Listing> in(Path folder) {
    return Listing.in(folder.resolve(list)).stream()
        .filter(listing -> listing.kind().equalsIgnoreCase(name()))
        .toList();
  }

  public Task read(Listing listing) {
    Words words = Words.in(listing.file());
    return this == QP ? Program.read(words) : Instance.read(words);
  }

  /** SDPLIB publishes seven digits. The other optima have at least eight. */
  double accuracyOfOptima() {
    return this == MATRIX ? 3e-7 : 1e-7;
  }
}
