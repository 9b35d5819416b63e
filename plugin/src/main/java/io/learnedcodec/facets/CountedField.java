// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.FieldColumns;
import io.learnedcodec.columns.layout.CommonValues;
import io.learnedcodec.columns.layout.FieldValues;
import io.learnedcodec.columns.layout.ValueColumn;
import io.learnedcodec.columns.layout.ValueLayout;
import java.io.IOException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * A field's columns, as one request sees them. Making one counts as a use of the field, which is
 * what gets its columns built.
 *
 * @lucene.internal
 */
public final class CountedField {
  /**
   * Names a field's values in a segment.
   *
   * @param revision empty unless doc values were updated in place. Their generation is not enough,
   *     because a replica can be sent other values under the same number by a new leader.
   */
  record Key(String field, ValueLayout layout, String revision) {}

  final FieldSpec spec;
  private final FieldColumns<ValueColumn> columns;
  private final FieldColumns<CommonValues> commonValues;
  private final HeapColumns heapColumns;

  CountedField(FieldSpec spec, ColumnStore store, HeapColumns heapColumns) {
    this.spec = spec;
    this.columns = store.use(spec.layout().valueColumn(), spec.name());
    this.commonValues = store.use(spec.layout().commonValues(), spec.name());
    this.heapColumns = heapColumns;
  }

  Key keyIn(LeafReader segment) {
    FieldInfo info = segment.getFieldInfos().fieldInfo(spec.name());
    String revision = "";
    if (info != null && info.getDocValuesGen() != -1) {
      byte[] commitId =
          FilterLeafReader.unwrap(segment) instanceof SegmentReader reader
              ? reader.getSegmentInfo().getId()
              : null;
      revision = info.getDocValuesGen() + "/" + StringHelper.idToString(commitId);
    }
    return new Key(spec.name(), spec.layout(), revision);
  }

  @Nullable ValueColumn column(LeafReader segment) {
    return columns.get(segment);
  }

  @Nullable CommonValues commonValues(LeafReader segment) {
    return commonValues.get(segment);
  }

  /** Returns the values of a segment for which the store has no column. */
  FieldValues valuesWithoutFile(LeafReader segment) throws IOException {
    ValueColumn column = heapColumns.get(segment, keyIn(segment));
    return column != null ? column.values() : spec.layout().open(segment, spec.name());
  }
}
