/** Matrices, losses, linear models and image restoration on the OSGA solver. */
@SuppressWarnings("module") // dev.osga.spark is built later, and only on request.
module dev.osga.models {
  requires transitive dev.osga;
  requires com.google.common;
  requires static jdk.management;
  requires static transitive org.jspecify;

  exports dev.osga.models;
  exports dev.osga.models.fitting to
      dev.osga.spark;
  exports dev.osga.models.fitting.rows to
      dev.osga.spark;
  exports dev.osga.models.kernel to
      dev.osga.spark;
}
