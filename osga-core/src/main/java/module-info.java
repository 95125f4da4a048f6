/** The OSGA solver and the interfaces that its plugins implement. */
module dev.osga {
  requires com.google.common;
  requires static transitive org.jspecify;

  exports dev.osga;
  exports dev.osga.spi;

  uses dev.osga.spi.DomainProvider;
}
