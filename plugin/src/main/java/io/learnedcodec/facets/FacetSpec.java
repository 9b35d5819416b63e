// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.facets;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Which of a field's values to return.
 *
 * @param order how the values are ordered
 * @param size how many of the first values to return; {@link #ALL} for no limit
 * @param minCount the least count of a value that is returned. At zero, every value that a segment
 *     knows is eligible, also one that only deleted documents have.
 * @param prefix the bytes that a value must begin with, or null
 * @lucene.internal
 */
public record FacetSpec(Order order, int size, int minCount, @Nullable BytesRef prefix) {
  /** The size that means no limit. */
  public static final int ALL = Integer.MAX_VALUE;

  /** The order of a facet's values. */
  public enum Order {
    /** The highest count first. Equal counts are in the order of the values. */
    COUNT,
    /** In the order of the values' bytes. */
    VALUE
  }

  /** Checks the numbers. */
  public FacetSpec {
    if (size < 0 || minCount < 0) {
      throw new IllegalArgumentException("size and minCount must not be negative");
    }
  }
}
