/** Positive semidefinite matrices, of any trace or a fixed one. */
module dev.osga.prox.semidefinite {
  requires transitive dev.osga;
}
