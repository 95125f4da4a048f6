/** Minimisation subject to linear rows, convex inequalities and further domains. */
module dev.osga.constraints {
  requires transitive dev.osga;
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.osga.constraints;
}
