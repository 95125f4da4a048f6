package dev.osga.benchmarks.report;

import com.sun.management.OperatingSystemMXBean;
import dev.osga.models.Matrix;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a measurement runs on. */
public final class Machine {
  private Machine() {}

  public static String describe() throws IOException {
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return "%s, %s cores, %s GB, JDK %s, kernels: %s"
        .formatted(
            processor(),
            Runtime.getRuntime().availableProcessors(),
            Math.round(memory / (double) (1 << 30)),
            System.getProperty("java.version"),
            Matrix.kernels());
  }

  /** Returns the bytes of the heap that outlive a collection. */
  public static long liveHeap() {
    System.gc();
    // The usage now would include whole allocation buffers, handed out since the collection.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
