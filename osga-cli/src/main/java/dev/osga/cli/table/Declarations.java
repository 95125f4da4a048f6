package dev.osga.cli.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What an ARFF file says of its columns and rows, which its table cannot show. Others say none. */
public final class Declarations {
  /** The categories that each nominal column may hold. */
  final Map<Integer, Set<String>> nominal = new HashMap<>();

  /** The pattern of each column of dates. */
  final Map<Integer, String> dates = new HashMap<>();

  /** The columns of text, even if it looks like numbers. */
  final Set<Integer> strings = new HashSet<>();

  /** Why a row is bad, by its line, from its translation until it is read. */
  final Map<Long, String> faults = new HashMap<>();
}
