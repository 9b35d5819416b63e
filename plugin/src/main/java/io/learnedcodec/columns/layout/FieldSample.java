// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.packed.PackedInts;
import org.jspecify.annotations.Nullable;

/**
 * The size of a field in a segment, estimated from its first documents and values.
 *
 * @param valueCount the distinct values
 * @param valueBytes the mean length of a distinct value
 * @param totalValues the sum of all documents' numbers of values
 */
record FieldSample(int maxDoc, long valueCount, long valueBytes, long totalValues) {
  private static final int SAMPLE_SIZE = 256;

  /** The most heap that building a column may take. */
  private static final long MAX_BUILD_BYTES = 64L << 20;

  /**
   * Returns null if the field cannot have values, or has so many that no column should be built.
   */
  static @Nullable FieldSample of(LeafReader segment, String field) throws IOException {
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return null;
    }
    return switch (info.getDocValuesType()) {
      case SORTED, SORTED_SET -> ofStrings(segment, DocValues.getSortedSet(segment, field));
      case NUMERIC, SORTED_NUMERIC ->
          ofNumbers(segment, DocValues.getSortedNumeric(segment, field));
      case NONE ->
          info.getIndexOptions() == IndexOptions.NONE
              ? null
              : ofTerms(segment, Terms.getTerms(segment, field));
      case BINARY -> null;
    };
  }

  private static @Nullable FieldSample ofStrings(LeafReader segment, SortedSetDocValues values)
      throws IOException {
    int docs = 0;
    long ords = 0;
    for (; docs < SAMPLE_SIZE && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; docs++) {
      ords += values.docValueCount();
    }
    FieldSample sample =
        new FieldSample(
            segment.maxDoc(),
            values.getValueCount(),
            meanLength(values.termsEnum()),
            values.cost() * ords / Math.max(1, docs));
    return sample.ifWithin(sample.valueCount * (Integer.BYTES + 1));
  }

  private static @Nullable FieldSample ofNumbers(LeafReader segment, SortedNumericDocValues values)
      throws IOException {
    Set<Long> distinct = new HashSet<>();
    int docs = 0;
    long numbers = 0;
    for (; docs < 4 * SAMPLE_SIZE && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; docs++) {
      for (int left = values.docValueCount(); left > 0; left--, numbers++) {
        distinct.add(values.nextValue());
      }
    }
    long total = values.cost() * numbers / Math.max(1, docs);
    // The fewer repeats the sample has, the more values lie outside it. This follows the birthday
    // problem, by which n draws from m values repeat about n * n / 2m times.
    long repeats = numbers - distinct.size();
    long valueCount = repeats == 0 ? total : distinct.size() * numbers / repeats;
    FieldSample sample =
        new FieldSample(segment.maxDoc(), Math.min(total, valueCount), Long.BYTES, total);
    return sample.ifWithin(sample.valueCount * 2 * Long.BYTES);
  }

  private static @Nullable FieldSample ofTerms(LeafReader segment, Terms terms) throws IOException {
    long valueCount = terms.size() < 0 ? terms.getSumDocFreq() : terms.size();
    FieldSample sample =
        new FieldSample(
            segment.maxDoc(), valueCount, meanLength(terms.iterator()), terms.getSumDocFreq());
    return sample.ifWithin(
        Integer.BYTES * (sample.maxDoc + sample.totalValues + 2 * valueCount)
            + valueCount * sample.valueBytes);
  }

  private static long meanLength(TermsEnum terms) throws IOException {
    int count = 0;
    long bytes = 0;
    for (BytesRef term = terms.next(); term != null && count < SAMPLE_SIZE; term = terms.next()) {
      bytes += term.length;
      count++;
    }
    return count == 0 ? 0 : bytes / count + 1;
  }

  private @Nullable FieldSample ifWithin(long buildBytes) {
    return buildBytes <= MAX_BUILD_BYTES ? this : null;
  }

  /** The bytes of a {@link ValueColumn}'s rows and lists. Rows have about one slot to spare. */
  long rowBytes() {
    double slots = totalValues <= maxDoc ? 1 : (double) totalValues / maxDoc + 1;
    int bits = PackedInts.bitsRequired(valueCount + OrdCounter.FIRST_VALUE);
    return maxDoc * (long) Math.ceil(slots * bits / Byte.SIZE);
  }
}
