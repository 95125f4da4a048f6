/** Rising or falling sequences, with or without bounds. */
module dev.osga.prox.monotone {
  requires transitive dev.osga;

  exports dev.osga.prox.monotone;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.monotone.internal.MonotoneProvider;
}
