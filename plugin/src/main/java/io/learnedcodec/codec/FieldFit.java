// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Measures how well one field of one segment is laid out for a profile. A <em>step</em> is the unit
 * of search cost that {@code TermsLayout} and {@code PointsLayout} define.
 *
 * @param field the field's name
 * @param kind whether this describes the field's terms or its points
 * @param learned whether those are now in the learned format
 * @param weight the weight of the field's lookups in the profile
 * @param entropy the entropy of those lookups, in bits
 * @param stepsNow the mean steps of a lookup, taking shortcuts into account. A stock term
 *     dictionary is counted as a skip list without a profile, because its own steps are not
 *     comparable.
 * @param stepsAfter an estimate of the same after a rewrite
 * @param postingsNow for terms, the postings that an average lookup decodes, with those in hot
 *     lists discounted. For points, the doc ids of wide ranges, with those in range sets
 *     discounted.
 * @param postingsAfter an estimate of the same after a rewrite
 * @lucene.internal
 */
public record FieldFit(
    String field,
    Kind kind,
    boolean learned,
    double weight,
    double entropy,
    double stepsNow,
    double stepsAfter,
    double postingsNow,
    double postingsAfter) {

  /** The number of postings that can be decoded in about the time of one step. */
  private static final double POSTINGS_PER_STEP = 4;

  /**
   * The cost of hashing a term and decoding its metadata, which no layout avoids. Two samples of
   * the same traffic can differ by one step. Without this constant that would be a fifth of a
   * trained lookup, and would trigger a needless rewrite.
   */
  private static final double FIXED_STEPS_PER_TERM = 8;

  /**
   * Returns the share of the work that a rewrite would save, from 0 to 1. It is the greater of two
   * savings: in steps alone, and in steps and decoding together. Either justifies a rewrite,
   * because a conjunction decodes few postings, while a disjunction spends most of its time
   * decoding.
   */
  public static double gain(List<FieldFit> fits) {
    double fixed = total(fits, fit -> fit.kind() == Kind.TERMS ? FIXED_STEPS_PER_TERM : 0);
    double stepsNow = fixed + total(fits, FieldFit::stepsNow);
    double stepsAfter = fixed + total(fits, FieldFit::stepsAfter);
    double workNow = stepsNow + total(fits, FieldFit::postingsNow) / POSTINGS_PER_STEP;
    double workAfter = stepsAfter + total(fits, FieldFit::postingsAfter) / POSTINGS_PER_STEP;
    return Math.max(saving(stepsNow, stepsAfter), saving(workNow, workAfter));
  }

  private static double total(List<FieldFit> fits, ToDoubleFunction<FieldFit> mean) {
    return fits.stream().mapToDouble(fit -> fit.weight() * mean.applyAsDouble(fit)).sum();
  }

  private static double saving(double now, double after) {
    return now > after ? 1 - after / now : 0;
  }

  /** The part of a field that is measured. */
  public enum Kind {
    /** The term dictionary and its hot lists. */
    TERMS,
    /** The KD tree and its range sets. */
    POINTS
  }
}
