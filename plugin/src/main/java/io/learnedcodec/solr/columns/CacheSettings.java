// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import io.learnedcodec.columns.ColumnSettings;
import io.learnedcodec.solr.config.Arguments;
import java.util.Set;

/**
 * What a core may spend on columns and on the caches of its segments.
 *
 * @param heapBytes the limit for the whole node. The highest among its cores applies
 * @lucene.internal
 */
public record CacheSettings(ColumnSettings columns, long heapBytes) {
  private static final String DISK_PERCENT = "diskPercent";
  private static final String MIN_DOCS = "columnMinDocs";
  private static final String IGNORE_TRAFFIC = "ignoreTraffic";
  private static final String HEAP_MB = "heapMB";

  public static final Set<String> KEYS = Set.of(DISK_PERCENT, MIN_DOCS, IGNORE_TRAFFIC, HEAP_MB);

  /** 96 MB, or an eighth of a heap that is smaller than 768 MB. */
  static final long DEFAULT_HEAP_BYTES = Math.min(96L << 20, Runtime.getRuntime().maxMemory() / 8);

  public static CacheSettings from(Arguments settings) {
    return new CacheSettings(
        new ColumnSettings(
            settings.number(DISK_PERCENT, 30, 0, 10_000),
            settings.wholeNumber(MIN_DOCS, 1024, 0, Integer.MAX_VALUE),
            settings.flag(IGNORE_TRAFFIC, false)),
        settings.has(HEAP_MB) ? settings.megabytes(HEAP_MB, 0, 0, 1 << 20) : DEFAULT_HEAP_BYTES);
  }
}
