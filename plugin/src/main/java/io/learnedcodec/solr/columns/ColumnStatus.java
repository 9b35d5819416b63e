// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import io.learnedcodec.columns.ColumnReport;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.solr.control.SearchControl;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;

/** Shows a core's columns in {@code status} and in the metrics. */
final class ColumnStatus {
  private ColumnStatus() {}

  static void addGauges(SearchControl control, ColumnStore store, HeapBudget heap) {
    control.addGauge("columns_pending", store::pending);
    control.addGauge("columns_bytes", () -> store.report().bytes());
    control.addGauge("columns_leftOutBytes", () -> store.report().leftOutBytes());
    control.addGauge("columns_heapBytes", heap::usedBytes);
  }

  static NamedList<Object> describe(
      ColumnStore store, HeapBudget heap, boolean hasLocalFiles, boolean brief) {
    NamedList<Object> section = new SimpleOrderedMap<>();
    // This is read first, so that the report is the final one if nothing is pending.
    section.add("pending", store.pending());
    ColumnReport report = store.report();
    section.add("count", report.count());
    section.add("bytes", report.bytes());
    section.add("budgetBytes", report.budgetBytes());
    section.add("leftOutBytes", report.leftOutBytes());
    section.add("heapBytes", heap.usedBytes());
    section.add("heapBudgetBytes", heap.maxBytes());
    Exception failure = store.failure();
    if (!hasLocalFiles) {
      section.add("warning", "No columns are built, because the index is not on a local disk.");
    } else if (failure != null) {
      section.add("warning", "A column could not be built, so requests are slower. " + failure);
    }
    if (!brief) {
      section.add("fields", report.fields().stream().map(ColumnStatus::describe).toList());
    }
    return section;
  }

  private static NamedList<Object> describe(ColumnReport.Field field) {
    NamedList<Object> row = new SimpleOrderedMap<>();
    row.add("field", field.field());
    row.add("kind", field.kind());
    row.add("requests", Math.round(field.requests()));
    row.add("segments", field.segments());
    row.add("bytes", field.bytes());
    row.add("leftOutSegments", field.leftOutSegments());
    row.add("leftOutBytes", field.leftOutBytes());
    return row;
  }
}
