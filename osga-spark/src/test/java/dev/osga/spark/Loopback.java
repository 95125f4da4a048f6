package dev.osga.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.spark.sql.SparkSession;

/** Starts Spark bound to loopback, with the UI off. */
final class Loopback {
  static final String ADDRESS = "127.0.0.1";

  private Loopback() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.ui.showConsoleProgress", false)
        .config("spark.driver.host", ADDRESS)
        .config("spark.driver.bindAddress", ADDRESS)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", Path.of("target", "warehouse").toUri().toString())
        // Spares each of the thousands of jobs a buffer of 4 MB.
        .config("spark.broadcast.blockSize", "256k");
  }

  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for " + what);
      }
      Thread.sleep(20);
    }
  }
}
