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
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * A field's columns, as one request sees them. Making one counts as a use of the field, which is
 * what gets its columns built.
 *
 * @lucene.internal
 */
public final class CountedField {
  /** Names a field's values in a segment. Numeric doc values can be updated in place. */
  record Key(String field, ValueLayout layout, long docValuesGeneration) {}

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
    return new Key(spec.name(), spec.layout(), info == null ? -1 : info.getDocValuesGen());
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
