/** Contracts that the author of a domain or an objective inherits. */
module dev.osga.testkit {
  requires transitive dev.osga;
  requires transitive net.jqwik.api;
  requires org.assertj.core;

  exports dev.osga.testkit;

  opens dev.osga.testkit;
}
