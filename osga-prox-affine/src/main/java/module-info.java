/** Hyperplanes, half-spaces and affine sets. */
module dev.osga.prox.affine {
  requires transitive dev.osga;

  exports dev.osga.prox.affine;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.affine.internal.AffineProvider,
      dev.osga.prox.affine.internal.HalfSpaceProvider,
      dev.osga.prox.affine.internal.HyperplaneProvider;
}
