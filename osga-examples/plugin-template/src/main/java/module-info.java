module org.example.cone {
  requires dev.osga;

  provides dev.osga.spi.DomainProvider with
      org.example.cone.Cone;
}
