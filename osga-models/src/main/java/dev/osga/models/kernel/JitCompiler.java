package dev.osga.models.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Function;

/**
 * Asks the JVM whether it turns vector code into vector instructions. Without HotSpot's C2 every
 * vector is an object on the heap, and without the FMA instruction each fused multiply-add is done
 * in {@code BigDecimal}: hundreds to thousands of times slower than plain loops.
 */
final class JitCompiler {
  private JitCompiler() {}

  /** Returns false when in doubt, as on another JVM or without the module jdk.management. */
  static boolean compilesVectors() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && compilesVectors(name -> option(vm, name), System.getProperty("java.vm.info", ""));
    } catch (RuntimeException | LinkageError cannotAsk) {
      return false;
    }
  }

  /** Decides from the JVM's options, each of which is empty if the JVM does not have it. */
  static boolean compilesVectors(Function<String, String> options, String info) {
    boolean hasC2 =
        !options.apply("MaxVectorSize").isEmpty()
            && !options.apply("UseJVMCICompiler").equals("true");
    boolean reachesC2 =
        options.apply("UseCompiler").equals("true")
            && options.apply("TieredStopAtLevel").equals("4")
            && !options.apply("CompilationMode").equals("quick-only")
            && !info.contains("emulated-client");
    return hasC2
        && reachesC2
        && options.apply("UseFMA").equals("true")
        && !options.apply("EnableVectorSupport").equals("false");
  }

  private static String option(HotSpotDiagnosticMXBean vm, String name) {
    try {
      return vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException noSuchOption) {
      return "";
    }
  }
}
