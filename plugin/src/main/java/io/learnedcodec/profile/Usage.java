// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * The part of a profile that decides which columns and filters are kept: how often each field is
 * faceted, sorted, grouped and boosted by, and how often each filter is asked for.
 *
 * <p>These counts are stored as the terms of fields with reserved names. The terms of the field for
 * a {@link FieldUse} are field names, and those of the field for filters are hashes. So they decay,
 * add up and share the memory limit like all other keys. The file's format is also unchanged, so a
 * node with an earlier release can still read the profile, and passes these counts on.
 *
 * @lucene.internal
 */
public final class Usage {
  /**
   * Starts each reserved name. No Solr schema can name such a field, as XML has no such character.
   */
  private static final String RESERVED = "\0";

  static final FieldKey FILTERS = FieldKey.terms(RESERVED + "FILTER");

  /** A larger filter, such as a long list of ids, would take too long to turn into text. */
  private static final long MAX_FILTER_BYTES = 32 << 10;

  private final SortedMap<FieldKey, KeyTable> tables;

  Usage(SortedMap<FieldKey, KeyTable> tables) {
    this.tables = tables;
  }

  static boolean isReserved(FieldKey field) {
    return field.name().startsWith(RESERVED);
  }

  static FieldKey fieldOf(FieldUse use) {
    return FieldKey.terms(RESERVED + use.name());
  }

  /** Returns a hash of the filter's text, or null if the filter is not counted. */
  static @Nullable BytesRef keyOf(Query filter) {
    try {
      if (RamUsageEstimator.sizeOf(filter, 0) > MAX_FILTER_BYTES) {
        return null;
      }
      long hash = StableHash.of(filter.toString());
      return new BytesRef(ByteBuffer.allocate(Long.BYTES).putLong(hash).array());
    } catch (RuntimeException e) {
      // A search never prints its queries, so a plugin's query may well fail to.
      return null;
    }
  }

  /** Returns the weighted requests of the fields that were most often used in this way. */
  public Map<String, Double> fields(FieldUse use, int limit) {
    KeyTable table = tables.getOrDefault(fieldOf(use), KeyTable.EMPTY);
    Map<String, Double> fields = new HashMap<>();
    IntStream.range(0, table.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -table.weight(i)))
        .limit(limit)
        .forEach(i -> fields.put(textOf(table.key(i)), table.weight(i)));
    return fields;
  }

  /** An imported profile may hold any bytes, which {@link BytesRef#utf8ToString} would fail on. */
  private static String textOf(BytesRef name) {
    return new String(name.bytes, name.offset, name.length, StandardCharsets.UTF_8);
  }

  /** Returns the weighted requests for a filter, which is 0 for one that was never seen. */
  public double requestsFor(Query filter) {
    KeyTable table = tables.get(FILTERS);
    BytesRef key = table == null ? null : keyOf(filter);
    return table == null || key == null ? 0 : table.weightOf(key);
  }
}
