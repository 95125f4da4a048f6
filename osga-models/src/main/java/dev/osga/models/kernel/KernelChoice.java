package dev.osga.models.kernel;

import java.util.Optional;

/** Loads the vector kernels only where they are both available and fast. */
final class KernelChoice {
  static final Kernels BEST = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()
        || "scalar".equals(System.getProperty("osga.kernels"))
        || !JitCompiler.compilesVectors()) {
      return new ScalarKernels();
    }
    // Read at run time: requiring an incubating module would warn in every user's build.
    KernelChoice.class.getModule().addReads(vectors.get());
    try {
      return Class.forName("dev.osga.models.kernel.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unsupported) {
      return new ScalarKernels();
    }
  }
}
