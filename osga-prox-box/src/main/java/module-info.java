/** Boxes and the nonnegative orthant. */
module dev.osga.prox.box {
  requires transitive dev.osga;

  exports dev.osga.prox.box;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.box.internal.BoxProvider,
      dev.osga.prox.box.internal.NonnegativeProvider;
}
