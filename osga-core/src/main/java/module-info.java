/** The OSGA solver and the interfaces that its plugins implement. */
@SuppressWarnings("module") // The modules that share its inner parts are built after it.
module dev.osga {
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.osga;
  exports dev.osga.spi;
  exports dev.osga.internal to
      dev.osga.constraints,
      dev.osga.models;
  exports dev.osga.internal.descent to
      dev.osga.constraints;
  exports dev.osga.internal.geometry to
      dev.osga.constraints;
  exports dev.osga.internal.improver to
      dev.osga.constraints;
  exports dev.osga.internal.improver.bundle to
      dev.osga.constraints;
  exports dev.osga.internal.problem to
      dev.osga.constraints,
      dev.osga.models;
  exports dev.osga.internal.proof to
      dev.osga.models;
  exports dev.osga.internal.run to
      dev.osga.constraints,
      dev.osga.models;

  uses dev.osga.spi.DomainProvider;
}
