/** All of R^n, with a quadratic prox function. */
module dev.osga.prox.quadratic {
  requires transitive dev.osga;

  exports dev.osga.prox.quadratic;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.quadratic.internal.UnboundedProvider;
}
