package dev.osga.internal.problem;

/** The messages of results that more than one place can give. */
public final class Reasons {
  public static final String CERTIFIED = "The value is proved to be within the tolerance.";

  public static final String UNBOUNDED =
      "The objective falls without bound; add a constraint or a penalty, or check its sign.";
  public static final String NO_MINIMUM =
      "No minimum exists: the value falls for ever along a ray, as it does when classes are"
          + " separable; add a penalty or bound the domain.";
  public static final String LOST_IN_ROUNDING =
      "The value has fallen to 0, as far as the objective's own rounding can tell; it is no proof.";
  public static final String WALL =
      "The run came up against points where f is +Infinity: that is a hidden constraint, which"
          + " is slow and unsafe to follow; state it as a domain or with osga-constraints.";
  public static final String STALLED =
      "Progress ceased before the tolerance could be confirmed; loosen it, rescale the variables,"
          + " or check the subgradient.";

  public static final String BLINDED =
      "Rounding hides the slope before the tolerance can be confirmed; rescale the steepest terms,"
          + " move the origin near the answer, or loosen a tolerance: the absolute one, if the minimum is 0.";

  public static final String NOISY_CONSTRAINT =
      "The errors in the function of a constraint are worth more than the tolerance; loosen that, or"
          + " write the function so that no large terms cancel.";

  private Reasons() {}

  public static String converged(boolean exactSlopes) {
    return exactSlopes
        ? "An estimate puts the value within the tolerance; it is no proof."
        : "An estimate puts the value within the tolerance if f is smooth; it is no proof.";
  }
}
