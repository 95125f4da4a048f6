package dev.osga.benchmarks.dual;

import dev.osga.Domain;
import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;
import dev.osga.benchmarks.problem.Confines;
import dev.osga.benchmarks.problem.Listing;
import dev.osga.benchmarks.problem.Problem;
import dev.osga.benchmarks.problem.Project;
import dev.osga.benchmarks.problem.Words;
import dev.osga.prox.box.Box;

/** The negative of a Lagrangian dual function, to be minimised from 0. */
public interface Dual extends Objective {
  /** Returns the number of multipliers. */
  int dimension();

  /** Returns whether the multipliers price inequalities, and so must not be negative. */
  default boolean isNonnegative() {
    return false;
  }

  /** Runs OSGA from 0 on {@code f}, which is this dual or a wrapper of it. */
  default Result minimize(Osga.Builder solver, Objective f) {
    Domain domain = isNonnegative() ? Box.nonnegative() : Domains.free();
    return solver.domain(domain).build().minimize(f, new double[dimension()]);
  }

  default Problem problem() {
    Confines signs = isNonnegative() ? Confines.NONNEGATIVE : Confines.NONE;
    return Problem.of(this, signs, new double[dimension()]);
  }

  /** Reads a public instance. Its listed optimum is the dual's maximum, from a linear program. */
  static Dual read(Listing listing) {
    String text = Project.read(listing.file());
    Words words = new Words(text);
    return switch (listing.kind()) {
      case "cover" -> Cover.byRow(words);
      case "cover-repeated" -> Cover.byRow(words).withFirstRowRepeated();
      case "cover-by-column" -> Cover.byColumn(words);
      case "tour" -> Tour.read(text.lines().toList());
      case "transport" -> new Transport(words);
      case "assignment" -> new Assignment(words);
      case "location" -> new Location(words);
      default -> throw new IllegalArgumentException("unknown kind of dual: " + listing.kind());
    };
  }

  default boolean isCoverOrTour() {
    return this instanceof Cover || this instanceof Tour;
  }
}
