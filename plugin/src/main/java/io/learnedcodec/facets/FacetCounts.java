// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import java.util.List;
import org.apache.lucene.util.BytesRef;

/**
 * The answer to a {@link FacetSpec}.
 *
 * @param values the values, in the order that was asked for
 * @param missing the number of documents that have no value, whatever the prefix
 * @lucene.internal
 */
public record FacetCounts(List<ValueCount> values, int missing) {
  /** A value, and the number of documents that have it. */
  public record ValueCount(BytesRef value, int count) {}
}
