package dev.osga.models.kernel;

import java.util.Optional;

/** Loads the vector kernels only where they are both available and fast. */
final class KernelChoice {
  static final Kernels BEST = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty() || "scalar".equals(System.getProperty("osga.kernels")) || lacksC2()) {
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

  /** Without the optimising compiler every vector is an object on the heap. */
  private static boolean lacksC2() {
    String mode = System.getProperty("java.vm.info", "");
    return mode.contains("emulated-client") || mode.contains("interpreted");
  }
}
