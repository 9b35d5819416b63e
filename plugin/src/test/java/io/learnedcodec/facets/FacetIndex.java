// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.ColumnLimits;
import io.learnedcodec.columns.ColumnSettings;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.columns.layout.ValueLayout;
import io.learnedcodec.facets.FacetCounts.ValueCount;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.SortedNumericDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.NumericUtils;
import org.apache.lucene.util.StringHelper;

/**
 * An index whose documents each have some numbers, in four fields of different kinds, with a
 * counter and a count by brute force. It never merges, so a document keeps its id.
 */
final class FacetIndex implements Closeable {
  static final FieldSpec STRINGS =
      new FieldSpec("strings", DocValuesType.SORTED_SET, true, ValueLayout.NATURAL);
  static final FieldSpec TERMS =
      new FieldSpec("terms", DocValuesType.NONE, true, ValueLayout.NATURAL);
  static final FieldSpec LONGS =
      new FieldSpec("longs", DocValuesType.SORTED_NUMERIC, true, ValueLayout.NATURAL);

  /** Has only a document's first number. */
  static final FieldSpec DOUBLE =
      new FieldSpec("double", DocValuesType.NUMERIC, false, ValueLayout.FLOATING_POINT);

  static final List<FieldSpec> FIELDS = List.of(STRINGS, TERMS, LONGS, DOUBLE);

  final HeapBudget heap;
  final FacetCounter counter;
  private final Directory directory = new ByteBuffersDirectory();
  private final IndexWriter writer;
  private final ColumnStore store;
  private final List<List<Integer>> numbers = new ArrayList<>();
  private final List<Double> doubles = new ArrayList<>();
  private DirectoryReader reader;

  FacetIndex(Path folder, long heapBytes) throws IOException {
    writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE).setRAMBufferSizeMB(256));
    reader = DirectoryReader.open(writer);
    heap = new HeapBudget(heapBytes);
    store = new ColumnStore(folder, new ColumnLimits(), () -> {});
    store.configure(new ColumnSettings(1000, 0, false));
    counter =
        new FacetCounter(
            store,
            new FacetMemory(heap),
            new FacetCounter.Caches() {
              @Override
              public <K, V> SegmentCache<K, V> newSegmentCache() {
                return new SegmentCache<>(heap);
              }
            });
  }

  /** Adds a segment. {@code values} is given a document's position in it. */
  void addSegment(int size, IntFunction<List<Integer>> values) throws IOException {
    for (int i = 0; i < size; i++) {
      List<Integer> own = values.apply(i);
      Document doc = new Document();
      doc.add(new StringField("id", Integer.toString(numbers.size()), Field.Store.NO));
      for (int number : own) {
        doc.add(new SortedSetDocValuesField(STRINGS.name(), text(number)));
        doc.add(new StringField(TERMS.name(), text(number), Field.Store.NO));
        doc.add(new SortedNumericDocValuesField(LONGS.name(), number - 5));
      }
      doubles.add(own.isEmpty() ? null : (own.get(0) - 5) / 2.0);
      if (!own.isEmpty()) {
        doc.add(new DoubleDocValuesField(DOUBLE.name(), doubles.get(numbers.size())));
      }
      numbers.add(own);
      writer.addDocument(doc);
    }
    reopen();
  }

  static BytesRef text(int number) {
    return new BytesRef(number == 7 ? "" : Integer.toString(number));
  }

  void updateDouble(int doc, double value) throws IOException {
    doubles.set(doc, value);
    writer.updateDocValues(
        new Term("id", Integer.toString(doc)), new DoubleDocValuesField(DOUBLE.name(), value));
    reopen();
  }

  private void reopen() throws IOException {
    DirectoryReader newer = DirectoryReader.open(writer);
    reader.close();
    reader = newer;
  }

  /** Builds the columns of all the segments that there are now. */
  void buildColumns() {
    FIELDS.forEach(counter::use);
    store.setReader(reader);
    store.maintain();
  }

  int size() {
    return numbers.size();
  }

  FixedBitSet docs(IntPredicate matches) {
    FixedBitSet docs = new FixedBitSet(size());
    IntStream.range(0, size()).filter(matches).forEach(docs::set);
    return docs;
  }

  boolean has(int doc, int number) {
    return numbers.get(doc).contains(number);
  }

  Matches asBits(FixedBitSet docs) {
    return Matches.of(reader.leaves(), docs);
  }

  Matches asIds(FixedBitSet docs) {
    return Matches.of(reader.leaves(), IntStream.range(0, size()).filter(docs::get).toArray());
  }

  FacetCounts count(FieldSpec field, Matches matches, FacetSpec spec)
      throws IOException, DeclinedException {
    return counter.count(counter.use(field), matches, spec, () -> {});
  }

  FacetCounts bruteForce(FieldSpec field, FixedBitSet docs, FacetSpec spec) {
    Map<BytesRef, Integer> counts = new TreeMap<>();
    int missing = 0;
    for (int doc = 0; doc < size(); doc++) {
      int weight = docs.get(doc) ? 1 : 0;
      if (weight > 0 || spec.minCount() == 0) {
        SortedSet<BytesRef> values = valuesOf(field, doc);
        values.forEach(value -> counts.merge(value, weight, Integer::sum));
        missing += values.isEmpty() ? weight : 0;
      }
    }
    List<ValueCount> values = new ArrayList<>();
    counts.forEach(
        (value, count) -> {
          if (count >= spec.minCount()
              && (spec.prefix() == null || StringHelper.startsWith(value, spec.prefix()))) {
            values.add(new ValueCount(value, count));
          }
        });
    if (spec.order() == FacetSpec.Order.COUNT) {
      values.sort(Collections.reverseOrder(Comparator.comparingInt(ValueCount::count)));
    }
    return new FacetCounts(values.subList(0, Math.min(spec.size(), values.size())), missing);
  }

  private SortedSet<BytesRef> valuesOf(FieldSpec field, int doc) {
    SortedSet<BytesRef> values = new TreeSet<>();
    if (field.equals(DOUBLE)) {
      if (doubles.get(doc) != null) {
        values.add(bytes(NumericUtils.doubleToSortableLong(doubles.get(doc))));
      }
    } else {
      numbers.get(doc).forEach(n -> values.add(field.equals(LONGS) ? bytes(n - 5) : text(n)));
    }
    return values;
  }

  private static BytesRef bytes(long number) {
    byte[] bytes = new byte[Long.BYTES];
    NumericUtils.longToSortableBytes(number, bytes, 0);
    return new BytesRef(bytes);
  }

  /** Closes the segments, and leaves the counter and its memory. */
  void closeSegments() throws IOException {
    IOUtils.close(reader, writer);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(store, reader, writer, directory);
  }
}
