// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

/** One variant of the index under one condition. All copies have the same document numbers. */
record Copy(Variant variant, Condition condition) {
  /** What sets a row's index apart. */
  enum Condition {
    PLAIN(""),
    /** A tenth of the documents are marked as deleted. */
    DELETES("-deletes"),
    /** Hot lists may take 1% of a segment. */
    SMALL_BUDGET("-small-budget");

    private final String suffix;

    Condition(String suffix) {
      this.suffix = suffix;
    }
  }

  static final Copy STOCK = new Copy(Variant.STOCK, Condition.PLAIN);

  Copy {
    if (condition == Condition.SMALL_BUDGET && !variant.hasLearnedSegments()) {
      condition = Condition.PLAIN;
    }
  }

  /** The name of its core. */
  String name() {
    return variant + condition.suffix;
  }

  /** The copy whose segments it shares, which may be itself. Only those are kept between runs. */
  Copy source() {
    if (!variant.hasLearnedSegments()) {
      return STOCK;
    }
    return condition == Condition.DELETES ? new Copy(variant, Condition.PLAIN) : this;
  }
}
