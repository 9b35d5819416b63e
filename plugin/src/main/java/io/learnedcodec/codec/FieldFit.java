// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

/**
 * How well one field of one segment is laid out for a profile.
 *
 * @param field the field's name
 * @param kind which of its structures is meant
 * @param learned whether that is a learned one now
 * @param weight the weight of the field's lookups in the profile
 * @param entropy of those lookups, in bits
 * @param stepsNow the mean steps of a lookup. A stock term dictionary is counted as a skip list
 *     without a profile, since its own steps are of another kind.
 * @param stepsAfter an estimate of the same after a rewrite
 * @lucene.internal
 */
public record FieldFit(
    String field,
    Kind kind,
    boolean learned,
    double weight,
    double entropy,
    double stepsNow,
    double stepsAfter) {

  /** The two structures that are learned. */
  public enum Kind {
    /** The term dictionary. */
    TERMS,
    /** The point tree. */
    POINTS
  }
}
