// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;

/** Sorted or sorted set doc values, which already have ordinals. */
final class SortedSetValues extends IndexedValues {
  private final LeafReader segment;
  private final String field;
  private final SortedSetDocValues dictionary;
  private SortedSetDocValues iterator;
  private int lastDoc = -1;

  SortedSetValues(LeafReader segment, String field) throws IOException {
    this.segment = segment;
    this.field = field;
    this.dictionary = DocValues.getSortedSet(segment, field);
    this.iterator = dictionary;
  }

  @Override
  public int valueCount() {
    return Math.toIntExact(dictionary.getValueCount());
  }

  @Override
  public BytesRef lookupOrd(int ord) throws IOException {
    return dictionary.lookupOrd(ord);
  }

  @Override
  public int lookupTerm(BytesRef value) throws IOException {
    return Math.toIntExact(dictionary.lookupTerm(value));
  }

  @Override
  void read(int doc, IntsRefBuilder ords) throws IOException {
    if (doc <= lastDoc) {
      iterator = DocValues.getSortedSet(segment, field);
    }
    lastDoc = doc;
    ords.clear();
    if (iterator.advanceExact(doc)) {
      for (int left = iterator.docValueCount(); left > 0; left--) {
        ords.append((int) iterator.nextOrd());
      }
    }
  }
}
