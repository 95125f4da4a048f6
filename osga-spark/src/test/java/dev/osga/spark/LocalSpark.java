package dev.osga.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.osga.spark.internal.ChainedPass;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.AfterEach;
import scala.jdk.javaapi.CollectionConverters;

/** Tests on one shared local session, each of which must leave nothing of ours behind. */
abstract class LocalSpark {
  /** Two threads, and a second attempt for every task. */
  final SparkSession spark =
      Loopback.session("local[2,2]").config("spark.storage.exceptionOnPinLeak", true).getOrCreate();

  final JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());

  @AfterEach
  void nothingIsLeftBehind() throws InterruptedException {
    assertThat(context.getPersistentRDDs()).isEmpty();
    Loopback.await("blocks to be released", () -> cachedBlocks().isEmpty() && broadcasts() == 0);
  }

  static List<BlockId> cachedBlocks() {
    return CollectionConverters.asJava(blocks().getMatchingBlockIds(BlockId::isRDD));
  }

  /** Counts our broadcasts, which hold a serialised move or point. Spark's own hold its tasks. */
  static long broadcasts() {
    return CollectionConverters.asJava(blocks().getMatchingBlockIds(BlockId::isBroadcast)).stream()
        .filter(id -> ((BroadcastBlockId) id).field().isEmpty() && isOurs(id))
        .count();
  }

  static BlockManager blocks() {
    return SparkEnv.get().blockManager();
  }

  private static boolean isOurs(BlockId id) {
    var values = blocks().memoryStore().getValues(id);
    if (values.isEmpty() || !(values.get().next() instanceof byte[] bytes) || bytes.length < 48) {
      return false;
    }
    String rootClass = new String(bytes, 8, 40, ISO_8859_1);
    return rootClass.startsWith(ChainedPass.class.getName()) || rootClass.startsWith("[D");
  }
}
