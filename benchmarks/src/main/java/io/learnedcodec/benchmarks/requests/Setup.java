// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import java.util.Locale;

/** The ways in which a core can be configured. */
public enum Setup {
  /** Solr as it ships. */
  STOCK,
  /** Stock with autowarming, which is asked for JSON facets in place of the classic ones. */
  TUNED,
  /** Stock with {@code minExactCount=1000}, so that it may skip hits without counting them. */
  INEXACT,
  /** {@code LearnedQueryComponent} on stock segments. */
  COMPONENT,
  /** {@code LearnedSearchComponent} on stock segments, without training. */
  ONE_LINE,
  /** The one line, trained, with a quarter of the default disk budget for columns. */
  QUARTER,
  /** The same budget, spent on columns that are chosen without regard to traffic. */
  QUARTER_BLIND,
  /** The one line and the codec, with segments that were written before any training. */
  NO_PROFILE,
  /** The same with {@code LearningComponent}, which samples live requests. */
  LEARNING,
  /** The one line and the codec, with segments that were written after training. */
  TRAINED;

  boolean hasPlugin() {
    return compareTo(COMPONENT) >= 0;
  }

  boolean hasCodec() {
    return compareTo(NO_PROFILE) >= 0;
  }

  boolean isTrained() {
    return this == QUARTER || this == TRAINED;
  }

  /** The setup that writes the segments which this one reads. */
  Setup writer() {
    return this == TRAINED ? TRAINED : hasCodec() ? NO_PROFILE : STOCK;
  }

  /** Its name in tables, options and folders. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
