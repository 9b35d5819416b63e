// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well one field of one segment is laid out for a profile.
 *
 * @param field the field's name
 * @param kind which of its structures is meant
 * @param learned whether that is a learned one now
 * @param weight the weight of the field's lookups in the profile
 * @param entropy of those lookups, in bits
 * @param stepsNow the mean steps of a lookup, with what shortcuts spare it. A stock term dictionary
 *     is counted as a skip list without a profile, since its own steps are of another kind.
 * @param stepsAfter an estimate of the same after a rewrite
 * @param postingsNow the postings that a mean lookup of a term decodes, with those in hot lists
 *     discounted. For points, the doc ids of wide ranges, with those in bit sets discounted.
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

  /** About as many postings are decoded in the time of one step. */
  private static final double POSTINGS_PER_STEP = 4;

  /**
   * What a term costs to hash and decode in any layout. Without it, the one step by which two
   * samples of the same traffic differ would be a fifth of a trained lookup, and call for a
   * rewrite.
   */
  private static final double FIXED_STEPS_PER_TERM = 8;

  /**
   * What a rewrite would save, from 0 to 1: its share of the steps or, if that is more, of steps
   * and decoding together. Either is worth having alone, since a request that must match all its
   * words decodes little, and one that takes any word does little else.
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

  /** The two structures that are learned. */
  public enum Kind {
    /** The term dictionary. */
    TERMS,
    /** The point tree. */
    POINTS
  }
}
