package dev.osga.testkit;

/** A slip that the author of a box plugin might make, with the property that must catch it. */
enum Flaw {
  NONE("", ""),
  WRONG_ROOT("factorIsAttainedAtTheMaximizer", "E is not negative"),
  E_A_MILLIONTH_TOO_SMALL("factorIsTheMaximum", "has a ratio -(gamma + <h, z - c>) / Q(z) above E"),
  E_A_MILLIONTH_TOO_LARGE("factorIsAttainedAtTheMaximizer", "E Q(U) = -(gamma + <h, U - c>)"),
  U_FEASIBLE_BUT_NOT_OPTIMAL("maximizerIsStationary", "U is optimal"),
  NEWTON_STOPS_EARLY("factorHoldsWithAMargin", ">= E |z - U|^2 / 2"),
  U_JUST_OUTSIDE("maximizerLiesInTheDomain", "U lies in the domain"),
  GAMMA_HAS_THE_WRONG_SIGN("factorFallsAsGammaRises", "E does not rise with gamma"),
  SMALL_SLOPES_COUNT_AS_ZERO("factorScalesWithItsArguments", "E(t gamma, t h) = t E(gamma, h)"),
  DIVIDES_BY_A_ZERO_SLOPE("zeroSlopeIsSolved", "with h = 0"),
  SQUARES_THE_SLOPE("extremeScalesAreSolved", "1e-170 to 1e170"),
  SOLVE_OVERWRITES_THE_SLOPE("inputsAreLeftUnchanged", "no method changes an input array"),
  Q_SLIGHTLY_TOO_FLAT("proxIsStronglyConvex", "Q is 1-strongly convex"),
  Q_HAS_HALF_OF_Q0("proxHasTheMinimumQ0", "Q has the minimum Q0"),
  GRADIENT_ONE_PERCENT_OFF("gradientIsThatOfTheProx", "the gradient of Q matches"),
  MINIMIZE_IGNORES_E("minimizeFindsTheMinimum", "the least <h, z> + e Q(z)"),
  PROJECTION_SKIPS_THE_LAST_COORDINATE("projectionLandsInTheDomain", "lies in the domain"),
  PROJECTION_RESCALES("projectionIsTheNearestPoint", "the nearest point"),
  PROJECTION_ROUNDS_TO_CORNERS("domainIsConvex", "the domain is convex"),
  CONTAINS_IS_TOO_KIND("containsAgreesWithTheProjection", "contains refuses"),
  UPPER_BOUND_TOO_TIGHT("boundsEncloseTheDomain", "between lower and upper"),
  SEPARABLE_WITHOUT_A_LOWER_BOUND("separableCoordinatesMoveFreely", "a separable coordinate"),
  LINEAR_MINIMUM_A_MILLIONTH_TOO_HIGH("linearMinimumIsALowerBound", "below linearMinimum"),
  LINEAR_MINIMUM_IS_ZERO("plainSolveKeepsItsBounds", "every bound holds"),
  FACE_NEVER_LEAVES_A_BOUND("faceFollowsSteepestDescent", "a face projects"),
  WEIGHTED_PROJECTION_SHRINKS_FREE_COORDINATES(
      "weightedProjectionIsTheNearestPoint", "a weighted projection"),
  REGION_IS_SHARED("regionsAreSeparate", "a new instance");

  final String property;
  final String law;

  Flaw(String property, String law) {
    this.property = property;
    this.law = law;
  }
}
