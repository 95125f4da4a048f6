/** Rising or falling sequences, with or without bounds. */
module dev.osga.prox.monotone {
  requires transitive dev.osga;
}
