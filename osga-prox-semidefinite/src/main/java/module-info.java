/** Positive semidefinite matrices, of any trace or a fixed one. */
module dev.osga.prox.semidefinite {
  requires transitive dev.osga;
  requires ejml.core;
  requires ejml.ddense;

  exports dev.osga.prox.semidefinite;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.semidefinite.internal.SemidefiniteProvider;
}
