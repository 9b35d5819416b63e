// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

/**
 * The ways in which a request reads a field's value for each of its matches.
 *
 * @lucene.internal
 */
public enum FieldUse {
  FACET,
  SORT,
  GROUP,
  BOOST
}
