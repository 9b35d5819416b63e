// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;

/** The operations by name, which is how a JMH fork is told what to time. */
enum Task {
  LOOKUP,
  ABSENT_LOOKUP,
  AND,
  SET,
  SWEEP,
  RANGE,
  PREFIX,
  WILDCARD,
  LEADING_WILDCARD,
  REGEXP,
  FUZZY_1,
  FUZZY_2,
  OVERWRITE,
  INDEX,
  MERGE;

  Operation on(OpenIndex index) throws IOException {
    return switch (this) {
      case LOOKUP -> Searches.lookups(index);
      case ABSENT_LOOKUP -> Searches.absentLookups(index);
      case AND -> Searches.conjunctions(index);
      case SET -> Searches.sets(index);
      case SWEEP -> Scans.sweep(index);
      case RANGE -> Scans.ranges(index);
      case PREFIX -> Scans.prefixes(index);
      case WILDCARD -> Scans.wildcards(index);
      case LEADING_WILDCARD -> Scans.leadingWildcards(index);
      case REGEXP -> Scans.regexps(index);
      case FUZZY_1 -> Scans.fuzzy(index, 1);
      case FUZZY_2 -> Scans.fuzzy(index, 2);
      case OVERWRITE -> new Overwrites(index);
      case INDEX -> SegmentWrites.indexing(index);
      case MERGE -> SegmentWrites.merging(index);
    };
  }

  boolean writes() {
    return this == OVERWRITE || this == INDEX || this == MERGE;
  }

  /** How many steps are compared between variants: all lookups, but only some of what is slow. */
  int checkedSteps() {
    return switch (this) {
      case AND, SET -> 2000;
      case OVERWRITE -> 3;
      default -> Integer.MAX_VALUE;
    };
  }
}
