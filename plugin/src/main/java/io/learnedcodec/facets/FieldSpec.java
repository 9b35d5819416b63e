// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import io.learnedcodec.columns.layout.ValueLayout;
import java.io.IOException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;

/**
 * A field as the caller's schema describes it. A facet is declined if a segment disagrees.
 *
 * @param docValues the type of its doc values, or {@code NONE} to count its terms
 * @param multiValued whether a document may have several values
 * @lucene.internal
 */
public record FieldSpec(
    String name, DocValuesType docValues, boolean multiValued, ValueLayout layout) {

  /** Whether a segment that has the field holds it as described. */
  boolean describes(LeafReader segment, FieldInfo info) throws IOException {
    if (info.getDocValuesType() != docValues) {
      return false;
    }
    if (docValues != DocValuesType.NONE || multiValued) {
      return true;
    }
    Terms terms = Terms.getTerms(segment, name);
    return terms.getSumDocFreq() == terms.getDocCount();
  }

  /** Whether the index itself has ordinals, so that a large segment can do without a column. */
  boolean hasOrdinals() {
    return docValues == DocValuesType.SORTED || docValues == DocValuesType.SORTED_SET;
  }
}
