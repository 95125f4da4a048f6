/** The simplex, with or without lower and upper bounds. */
module dev.osga.prox.simplex {
  requires transitive dev.osga;

  exports dev.osga.prox.simplex;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.simplex.internal.SimplexProvider;
}
