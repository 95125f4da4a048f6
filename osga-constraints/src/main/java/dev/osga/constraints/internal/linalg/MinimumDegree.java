package dev.osga.constraints.internal.linalg;

import dev.osga.internal.SparseRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a symmetric matrix so that its factor stays sparse, by approximate minimum degree
 * (Amestoy, Davis and Duff, 1996) without supervariables.
 *
 * <p>An eliminated node becomes an element, which stands for the clique of its neighbours. Dense
 * nodes, such as a budget row, are left out of the graph and ordered last.
 */
final class MinimumDegree {
  /** A node is dense with more neighbours than this times the root of their number, as in AMD. */
  private static final int DENSE = 10;

  /** A look at the clock costs less than so many pivots, which take under 0.1 s even if dense. */
  static final int PIVOTS_BETWEEN_CHECKS = 64;

  private static final int NONE = -1;

  private final int size;
  private final int leading;

  /** For a node its neighbouring nodes, and for an element its members. */
  private final int[][] nodes;

  private final int[][] elements;
  private final boolean[] absorbed;
  private final boolean[] removed;

  // Doubly linked lists of the nodes of each degree, those of the leading nodes first.
  private final int[] degree;
  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private int firstList;

  /** The last pivot whose clique held this node, or met this element. */
  private final int[] seenBy;

  /** For each element that meets the pivot's clique, how many members lie outside it. */
  private final int[] outside;

  private final int[] buffer;

  private MinimumDegree(int size, int leading) {
    this.size = size;
    this.leading = leading;
    nodes = new int[size][];
    elements = new int[size][0];
    absorbed = new boolean[size];
    removed = new boolean[size];
    degree = new int[size];
    first = new int[2 * size + 1];
    next = new int[size];
    previous = new int[size];
    seenBy = new int[size];
    outside = new int[size];
    buffer = new int[size + 1];
    Arrays.fill(first, NONE);
    Arrays.fill(seenBy, NONE);
  }

  /**
   * Returns the nodes in the order of elimination, or null once it is clear that factoring would
   * take more multiplications than {@code maxWork}.
   *
   * @param graph the pattern off the diagonal, with both triangles
   * @param leading the nodes below this number go before the others, unless they are dense
   */
  static int @Nullable [] order(
      SparseRows graph, int leading, double maxWork, Runnable checkLimits) {
    return new MinimumDegree(graph.rows(), leading).eliminateAll(graph, maxWork, checkLimits);
  }

  private int @Nullable [] eliminateAll(SparseRows graph, double maxWork, Runnable checkLimits) {
    int[] starts = graph.starts;
    int[] dense =
        IntStream.range(0, size)
            .filter(i -> starts[i + 1] - starts[i] > DENSE * Math.sqrt(size))
            .boxed()
            .sorted(Comparator.comparingInt(i -> list(i, starts[i + 1] - starts[i])))
            .mapToInt(i -> i)
            .toArray();
    for (int node : dense) {
      removed[node] = true;
    }
    for (int i = size - 1; i >= 0; i--) {
      if (!removed[i]) {
        int count = gather(Arrays.copyOfRange(graph.indices, starts[i], starts[i + 1]), NONE, 0);
        nodes[i] = Arrays.copyOf(buffer, count);
        link(i, count);
      }
    }
    int[] order = new int[size];
    int sparse = size - dense.length;
    System.arraycopy(dense, 0, order, sparse, dense.length);
    double work = 0;
    for (int k = 0; k < sparse; k++) {
      if (k % PIVOTS_BETWEEN_CHECKS == 0) {
        checkLimits.run();
      }
      while (first[firstList] == NONE) {
        firstList++;
      }
      order[k] = first[firstList];
      int[] clique = eliminate(order[k]);
      if (k + 1 + clique.length == sparse) {
        Arrays.sort(clique);
        System.arraycopy(clique, 0, order, k + 1, clique.length);
        break;
      }
      work += 0.5 * clique.length * clique.length;
      if (work > maxWork) {
        return null;
      }
      for (int node : clique) {
        update(node, order[k], sparse - k - 2);
      }
    }
    return order;
  }

  /** Turns the pivot into an element that absorbs those beside it, and returns its members. */
  private int[] eliminate(int pivot) {
    unlink(pivot);
    removed[pivot] = true;
    int count = gather(nodes[pivot], pivot, 0);
    for (int element : elements[pivot]) {
      if (!absorbed[element]) {
        count = gather(nodes[element], pivot, count);
        absorbed[element] = true;
      }
    }
    nodes[pivot] = Arrays.copyOf(buffer, count);
    for (int node : nodes[pivot]) {
      for (int element : elements[node]) {
        if (seenBy[element] != pivot) {
          seenBy[element] = pivot;
          outside[element] = nodes[element].length;
        }
        outside[element]--;
      }
    }
    return nodes[pivot];
  }

  /** Appends the live candidates that this pivot has not seen to the buffer; returns its length. */
  private int gather(int[] candidates, int pivot, int count) {
    for (int node : candidates) {
      if (!removed[node] && (pivot == NONE || seenBy[node] != pivot)) {
        seenBy[node] = pivot;
        buffer[count++] = node;
      }
    }
    return count;
  }

  /** Drops the neighbours that the pivot's element now covers, and bounds the new degree. */
  private void update(int node, int pivot, int maxDegree) {
    int count = 0;
    for (int other : nodes[node]) {
      if (!removed[other] && seenBy[other] != pivot) {
        buffer[count++] = other;
      }
    }
    nodes[node] = Arrays.copyOf(buffer, count);
    long beyondClique = count;
    count = 0;
    for (int element : elements[node]) {
      absorbed[element] |= outside[element] == 0;
      if (!absorbed[element]) {
        buffer[count++] = element;
        beyondClique += outside[element];
      }
    }
    buffer[count++] = pivot;
    elements[node] = Arrays.copyOf(buffer, count);
    unlink(node);
    long bound = Math.min(degree[node], beyondClique) + nodes[pivot].length - 1;
    link(node, (int) Math.min(bound, maxDegree));
  }

  private int list(int node, int itsDegree) {
    return node < leading ? itsDegree : size + itsDegree;
  }

  private void link(int node, int newDegree) {
    int list = list(node, newDegree);
    degree[node] = newDegree;
    previous[node] = NONE;
    next[node] = first[list];
    if (next[node] != NONE) {
      previous[next[node]] = node;
    }
    first[list] = node;
    firstList = Math.min(firstList, list);
  }

  private void unlink(int node) {
    if (previous[node] == NONE) {
      first[list(node, degree[node])] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
  }
}
