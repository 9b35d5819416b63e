// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import io.learnedcodec.compat.MergeStates;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes the excluded point fields in the stock format, and the others in the learned format.
 *
 * <p>A segment attribute lists the numbers of the stock fields. If it is absent, the learned format
 * is used directly. A field attribute would not work, because merges copy field attributes into the
 * merged segment, even a stock one.
 */
final class PerFieldPointsFormat extends PointsFormat {
  private static final String STOCK_FIELDS_KEY = "LearnedCodec.stockPoints";

  private final PointsFormat learnedFormat;
  private final PointsFormat stockFormat;
  private final LearnedFields fields;

  PerFieldPointsFormat(PointsFormat learnedFormat, PointsFormat stockFormat, LearnedFields fields) {
    this.learnedFormat = learnedFormat;
    this.stockFormat = stockFormat;
    this.fields = fields;
  }

  @Override
  public PointsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    Set<String> stockFields = new TreeSet<>();
    for (FieldInfo field : state.fieldInfos) {
      int dims = field.getPointDimensionCount();
      if (dims > 0 && !fields.learnsPoints(field.name, dims, field.getPointNumBytes())) {
        stockFields.add(field.name);
      }
    }
    PointsWriter learned = learnedFormat.fieldsWriter(state);
    if (stockFields.isEmpty()) {
      return learned;
    }
    try {
      state.segmentInfo.putAttribute(
          STOCK_FIELDS_KEY,
          stockFields.stream()
              .map(name -> Integer.toString(state.fieldInfos.fieldInfo(name).number))
              .collect(Collectors.joining(",")));
      return new Writer(learned, stockFormat.fieldsWriter(state), stockFields);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(learned);
      throw t;
    }
  }

  @Override
  public PointsReader fieldsReader(SegmentReadState state) throws IOException {
    String numbers = state.segmentInfo.getAttribute(STOCK_FIELDS_KEY);
    PointsReader learned = learnedFormat.fieldsReader(state);
    if (numbers == null) {
      return learned;
    }
    try {
      Set<String> stockFields =
          Arrays.stream(numbers.split(","))
              .map(number -> state.fieldInfos.fieldInfo(Integer.parseInt(number)).name)
              .collect(Collectors.toSet());
      return new Reader(learned, stockFormat.fieldsReader(state), stockFields);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(learned);
      throw t;
    }
  }

  private static final class Writer extends PointsWriter {
    private final PointsWriter learned;
    private final PointsWriter stock;
    private final Set<String> stockFields;

    Writer(PointsWriter learned, PointsWriter stock, Set<String> stockFields) {
      this.learned = learned;
      this.stock = stock;
      this.stockFields = stockFields;
    }

    @Override
    public void writeField(FieldInfo field, PointsReader values) throws IOException {
      (stockFields.contains(field.name) ? stock : learned).writeField(field, values);
    }

    /**
     * Delegates the whole merge, so each writer checks the integrity of its readers and calls its
     * own {@code finish()}.
     */
    @Override
    public void merge(MergeState state) throws IOException {
      learned.merge(restrict(state, name -> !stockFields.contains(name), state.pointsReaders));

      // Lucene's writer uses its sorted merge of 1-D points only if it is given its own readers,
      // so unwrap them.
      PointsReader[] readers = state.pointsReaders.clone();
      for (int i = 0; i < readers.length; i++) {
        if (readers[i] instanceof Reader both && both.stockFields.containsAll(stockFields)) {
          readers[i] = both.stock;
        }
      }
      stock.merge(restrict(state, stockFields::contains, readers));
    }

    private static MergeState restrict(
        MergeState all, Predicate<String> keep, PointsReader[] readers) {
      FieldInfo[] fields =
          StreamSupport.stream(all.mergeFieldInfos.spliterator(), false)
              .filter(field -> keep.test(field.name))
              .toArray(FieldInfo[]::new);
      return MergeStates.copy(all, new FieldInfos(fields), readers);
    }

    @Override
    public void finish() throws IOException {
      learned.finish();
      stock.finish();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(learned, stock);
    }
  }

  private static final class Reader extends PointsReader {
    private final PointsReader learned;
    private final PointsReader stock;
    private final Set<String> stockFields;

    Reader(PointsReader learned, PointsReader stock, Set<String> stockFields) {
      this.learned = learned;
      this.stock = stock;
      this.stockFields = stockFields;
    }

    @Override
    public @Nullable PointValues getValues(String field) throws IOException {
      return (stockFields.contains(field) ? stock : learned).getValues(field);
    }

    @Override
    public void checkIntegrity() throws IOException {
      learned.checkIntegrity();
      stock.checkIntegrity();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(learned, stock);
    }
  }
}
