// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import io.learnedcodec.columns.ColumnKind;
import io.learnedcodec.profile.FieldUse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.NumericUtils;
import org.jspecify.annotations.Nullable;

/**
 * How a field's values are ordered, with the kinds of column that hold them so. Values come from
 * the field's doc values or, if it has none, from its terms. They are always read from the segment
 * itself, and never through a reader that uninverts it.
 *
 * @lucene.internal
 */
@SuppressWarnings("ImmutableEnumChecker") // Its function and its kinds have no state.
public enum ValueLayout {
  /** Strings in the order of their bytes, and numbers in the order of their longs. */
  NATURAL("", LongUnaryOperator.identity(), Set.of(FieldUse.FACET)),

  /**
   * Numeric doc values that hold the raw bits of a float or a double. Only the schema tells such a
   * field from others, so its columns are built when a request first uses them.
   */
  FLOATING_POINT("Float", NumericUtils::sortableDoubleBits, Set.of());

  private final LongUnaryOperator toSortable;
  private final ColumnKind<ValueColumn> valueColumn;
  private final ColumnKind<CommonValues> commonValues;

  ValueLayout(String suffix, LongUnaryOperator toSortable, Set<FieldUse> uses) {
    this.toSortable = toSortable;
    this.valueColumn = new ValueColumnKind("values" + suffix, uses);
    this.commonValues = new CommonValuesKind("common" + suffix, uses);
  }

  /** The kind of column that holds each document's values. */
  public ColumnKind<ValueColumn> valueColumn() {
    return valueColumn;
  }

  /** The kind of column that holds the documents of the commonest values. */
  public ColumnKind<CommonValues> commonValues() {
    return commonValues;
  }

  /** Returns the long in doc values that a numeric value's bytes stand for. */
  public long decodeNumber(byte[] bytes, int offset) {
    return toSortable.applyAsLong(NumericUtils.sortableBytesToLong(bytes, offset));
  }

  /**
   * Reads the values without a column. For numbers and terms that reads the whole segment at once,
   * and takes heap in proportion.
   */
  public FieldValues open(LeafReader segment, String field) throws IOException {
    return openIndexed(segment, field);
  }

  /** Builds a column on the heap, which suits a segment too small for a file of its own. */
  public ValueColumn buildOnHeap(LeafReader segment, String field) throws IOException {
    ByteBuffersDataOutput bytes = new ByteBuffersDataOutput();
    try (IndexOutput out = new ByteBuffersIndexOutput(bytes, field, field)) {
      valueColumn.write(segment, field, out);
    }
    return new ValueColumn(ByteBuffer.wrap(bytes.toArrayCopy()).order(ByteOrder.LITTLE_ENDIAN));
  }

  private IndexedValues openIndexed(LeafReader wrapped, String field) throws IOException {
    LeafReader segment = FilterLeafReader.unwrap(wrapped);
    FieldInfo info = segment.getFieldInfos().fieldInfo(field);
    if (info == null) {
      return new SortedSetValues(segment, field);
    }
    return switch (info.getDocValuesType()) {
      case SORTED, SORTED_SET -> new SortedSetValues(segment, field);
      case NUMERIC, SORTED_NUMERIC -> new NumberValues(segment, field, toSortable);
      case NONE, BINARY -> new TermValues(segment, field);
    };
  }

  private abstract static class Kind<T> implements ColumnKind<T> {
    private final String name;
    private final Set<FieldUse> uses;

    Kind(String name, Set<FieldUse> uses) {
      this.name = name;
      this.uses = uses;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public int version() {
      return 2;
    }

    @Override
    public Set<FieldUse> uses() {
      return uses;
    }

    @Override
    public @Nullable Estimate estimate(LeafReader segment, String field) throws IOException {
      FieldSample sample = FieldSample.of(FilterLeafReader.unwrap(segment), field);
      return sample == null ? null : estimate(sample);
    }

    abstract Estimate estimate(FieldSample sample);
  }

  private final class ValueColumnKind extends Kind<ValueColumn> {
    /** What a column saves for each document, if one in twenty matches a typical request. */
    private static final double SAVED_NANOS = 1;

    ValueColumnKind(String name, Set<FieldUse> uses) {
      super(name, uses);
    }

    @Override
    Estimate estimate(FieldSample sample) {
      long dictionaryBytes = sample.valueCount() * (sample.valueBytes() + ValueColumn.ENTRY_BYTES);
      return new Estimate(
          sample.rowBytes() + dictionaryBytes,
          SAVED_NANOS * (sample.maxDoc() + sample.valueCount()));
    }

    @Override
    public boolean write(LeafReader segment, String field, IndexOutput out) throws IOException {
      new ValueColumnWriter(openIndexed(segment, field), segment.maxDoc(), out).write();
      return true;
    }

    @Override
    public ValueColumn open(ByteBuffer data) {
      return new ValueColumn(data);
    }
  }

  private final class CommonValuesKind extends Kind<CommonValues> {
    /** They help only the requests with dense sets, which are few but the slowest. */
    private static final double SAVED_NANOS = 0.4;

    CommonValuesKind(String name, Set<FieldUse> uses) {
      super(name, uses);
    }

    @Override
    Estimate estimate(FieldSample sample) {
      // A field of nearly unique values has no common ones.
      boolean isUnique = sample.valueCount() > 0.9 * sample.totalValues();
      long sets = Math.min(sample.valueCount(), CommonValues.MAX_SIZE) + 1;
      long asBitsets = sets * (sample.maxDoc() / Byte.SIZE);
      // Bitsets take less than two bytes for each of their documents, and rare values take none.
      long asGaps = sample.totalValues() * 3 / 2;
      return new Estimate(
          CommonValues.setsStart((int) sets) + Math.min(asBitsets, asGaps),
          isUnique ? 0 : SAVED_NANOS * sample.maxDoc());
    }

    @Override
    public boolean write(LeafReader segment, String field, IndexOutput out) throws IOException {
      new CommonValuesWriter(openIndexed(segment, field), segment.maxDoc(), out).write();
      return true;
    }

    @Override
    public CommonValues open(ByteBuffer data) {
      return new CommonValues(data);
    }
  }
}
