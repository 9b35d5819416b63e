// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.FieldUse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.store.IndexOutput;

/** The simplest kind of column, a long for each document, with a count of how often it is built. */
public class LongsKind implements ColumnKind<LongBuffer> {
  public final AtomicInteger builds = new AtomicInteger();

  @Override
  public String name() {
    return "longs";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Set<FieldUse> uses() {
    return Set.of(FieldUse.SORT);
  }

  @Override
  public Estimate estimate(LeafReader segment, String field) {
    return segment.getFieldInfos().fieldInfo(field).getDocValuesType() == DocValuesType.NUMERIC
        ? new Estimate((long) Long.BYTES * segment.maxDoc(), segment.maxDoc())
        : null;
  }

  @Override
  public boolean write(LeafReader segment, String field, IndexOutput out) throws IOException {
    builds.incrementAndGet();
    for (long value : valuesOf(segment, field).array()) {
      out.writeLong(value);
    }
    return true;
  }

  @Override
  public LongBuffer open(ByteBuffer data) {
    return data.asLongBuffer();
  }

  /** What the column must equal. */
  public static LongBuffer valuesOf(LeafReader segment, String field) throws IOException {
    long[] all = new long[segment.maxDoc()];
    NumericDocValues values = segment.getNumericDocValues(field);
    for (int doc = 0; doc < all.length; doc++) {
      all[doc] = values.advanceExact(doc) ? values.longValue() : 0;
    }
    return LongBuffer.wrap(all);
  }
}
