package dev.osga.spark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * A cluster whose executors the test starts and kills itself. Spark's {@code local-cluster} needs
 * an installation of Spark, and its master and workers always open a web UI.
 */
public final class ProcessCluster implements ExternalClusterManager {
  static final String MASTER = "processes";

  /** Starts an executor with this JVM's options. */
  static Process startExecutor(SparkContext driver, String id, String classPath)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.add("org.apache.spark.executor.CoarseGrainedExecutorBackend");
    String address = Loopback.ADDRESS + ":" + driver.getConf().get("spark.driver.port");
    command.addAll(List.of("--driver-url", "spark://CoarseGrainedScheduler@" + address));
    command.addAll(List.of("--hostname", Loopback.ADDRESS, "--bind-address", Loopback.ADDRESS));
    command.addAll(List.of("--executor-id", id, "--cores", "1"));
    command.addAll(List.of("--app-id", driver.applicationId()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Path.of("target", "executor-" + id + ".log").toFile());
    builder.environment().put("CLASSPATH", classPath);
    return builder.start();
  }

  @Override
  public boolean canCreate(String master) {
    return master.equals(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext context, String master) {
    return new TaskSchedulerImpl(context);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext context, String master, TaskScheduler scheduler) {
    return new CoarseGrainedSchedulerBackend((TaskSchedulerImpl) scheduler, context.env().rpcEnv());
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }
}
