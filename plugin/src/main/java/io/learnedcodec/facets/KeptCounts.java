// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.columns.layout.FieldValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.RamUsageEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the top counts of the sets that are counted again and again, for each segment.
 *
 * <p>A set is found by a signature of a few of its documents, so nothing needs to be known about
 * the query behind it, and a set that has lost or gained a few documents mostly keeps its
 * signature. The signature is only a hint. The whole set is kept with its counts, and is compared
 * with the new one bit by bit. The documents that differ are then counted, to correct the kept
 * counts. So neither a deletion nor a filter that moves with time can make a count wrong.
 */
final class KeptCounts {
  /** Sets that are smaller, or sparser, are scanned about as fast as they are compared. */
  private static final int MIN_SIZE = 64;

  private static final int MAX_SPARSITY = 256;

  /** The documents that make up a signature. */
  private static final int PROBES = 12;

  /** A kept set serves while it differs from the new one in at most this share of documents. */
  private static final double MAX_DIFFERENCE = 1.0 / 64;

  private static final int MIN_KEPT_COUNTS = 64;
  private static final int MAX_KEPT_COUNTS = 1024;

  /** What a field costs beside its counts: its key, and the entry of the map. */
  private static final int FIELD_BYTES = 96;

  /** A set, and its counts for the fields that have been asked for. Instances do not change. */
  @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
  record Kept(long[] words, Map<CountedField.Key, OrdCounts> counts, double savedNanos) {
    long ramBytesUsed() {
      long bytes = RamUsageEstimator.sizeOf(words);
      for (OrdCounts field : counts.values()) {
        bytes += FIELD_BYTES + field.ramBytesUsed();
      }
      return bytes;
    }
  }

  private final SegmentCache<Long, Kept> cache;
  private final Sightings sightings;

  KeptCounts(SegmentCache<Long, Kept> cache, Sightings sightings) {
    this.cache = cache;
    this.sightings = sightings;
  }

  /** Returns what is kept for a set, or null if sets like it are never kept. */
  @Nullable Similar similarTo(SegmentMatches matches) {
    if (matches.size < MIN_SIZE || matches.size < matches.segment.maxDoc() / MAX_SPARSITY) {
      return null;
    }
    if (matches.similar == null) {
      matches.similar = new Similar(matches);
    }
    return matches.similar;
  }

  /** Hashes the first document of the set after each of some evenly spaced places. */
  private static long signature(SegmentMatches matches) {
    int maxDoc = matches.segment.maxDoc();
    FixedBitSet bits = new FixedBitSet(matches.words(), maxDoc);
    long hash = maxDoc;
    int doc = -1;
    for (long probe = 0; probe < PROBES && doc != DocIdSetIterator.NO_MORE_DOCS; probe++) {
      doc = bits.nextSetBit(Math.max(doc, (int) (probe * maxDoc / PROBES)));
      hash = (hash + doc) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  /** A request's set, the kept set that resembles it, and how the two differ. */
  final class Similar {
    private final SegmentMatches matches;
    private final long signature;
    private final int timesSeen;
    private Kept kept;

    // The documents that only the request's set has, and those that only the kept set has.
    private SegmentMatches added;
    private SegmentMatches removed;

    private Similar(SegmentMatches matches) {
      this.matches = matches;
      signature = signature(matches);
      timesSeen = sightings.add(signature);
      added = SegmentMatches.ofDocs(matches.segment, new int[0]);
      removed = added;
      Kept found = cache.get(matches.segment, signature);
      kept =
          found != null && compareWith(found.words())
              ? found
              : new Kept(matches.words(), Map.of(), 0);
    }

    /** Finds the documents that differ. Returns false if they are too many. */
    private boolean compareWith(long[] keptWords) {
      long[] words = matches.words();
      int differences = 0;
      for (int i = 0; i < words.length; i++) {
        differences += Long.bitCount(words[i] ^ keptWords[i]);
      }
      if (differences > matches.size * MAX_DIFFERENCE) {
        return false;
      }
      if (differences > 0) {
        added = matches.onlyIn(words, keptWords, differences);
        removed = matches.onlyIn(keptWords, words, differences);
      }
      return true;
    }

    /** Returns the counts of the request's set, if the field's counts are kept. */
    @Nullable OrdCounts counts(CountedField field, FieldValues values, Scratch scratch)
        throws IOException, DeclinedException {
      OrdCounts counts = kept.counts().get(field.keyIn(matches.segment));
      return counts == null ? null : correct(counts, added, removed, values, scratch);
    }

    /** Keeps the counts of the request's set, if that set has been seen before. */
    void keep(
        CountedField field,
        FieldValues values,
        OrdCounts counts,
        int n,
        double savedNanos,
        Scratch scratch)
        throws IOException, DeclinedException {
      if (timesSeen < 2) {
        return;
      }
      // Where all values fit, they serve any later request. Otherwise there is room to spare,
      // because other segments may have other values at the top.
      int size = (int) Math.min(MAX_KEPT_COUNTS, Math.max(MIN_KEPT_COUNTS, 4L * n));
      OrdCounts top = counts.copyOfTop(size);
      if (!top.hasTop(n)) {
        return;
      }
      // All of a kept set's counts are those of its own documents, so the difference is undone.
      Map<CountedField.Key, OrdCounts> byField = new HashMap<>(kept.counts());
      OrdCounts before =
          byField.put(field.keyIn(matches.segment), correct(top, removed, added, values, scratch));
      kept = new Kept(kept.words(), byField, kept.savedNanos() + (before == null ? savedNanos : 0));
      cache.put(
          matches.segment, signature, kept, kept.ramBytesUsed(), kept.savedNanos(), timesSeen);
    }
  }

  private static OrdCounts correct(
      OrdCounts counts,
      SegmentMatches gained,
      SegmentMatches lost,
      FieldValues values,
      Scratch scratch)
      throws IOException, DeclinedException {
    return gained.size + lost.size == 0
        ? counts
        : counts.corrected(gained.scan(values, scratch), lost.scan(values, scratch));
  }
}
