module org.example.app {
  requires dev.osga;
}
