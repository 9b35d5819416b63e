// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Unwrappable;
import org.jspecify.annotations.Nullable;

/**
 * The shape of one field's skip list, and what a search in it costs.
 *
 * <p>Cost is counted in steps: one for each level of the list that a search descends, so four for a
 * node below the root, and one for each entry of a block that it looks at. That is the ordered
 * search of the paper and of {@code seekCeil}. The miss filter and the shortcuts, which spare
 * {@code seekExact} many searches, are left out.
 *
 * @lucene.internal
 */
public final class TermsLayout {
  private final LearnedTerms terms;

  TermsLayout(LearnedTerms terms) {
    this.terms = terms;
  }

  /**
   * The layout of terms that come straight from a segment, or null if they are another format's.
   */
  public static @Nullable TermsLayout of(@Nullable Terms terms) {
    return Unwrappable.unwrapAll(terms) instanceof LearnedTerms learned
        ? new TermsLayout(learned)
        : null;
  }

  /** False if an earlier release wrote these terms, in a format that a rewrite would replace. */
  public boolean isCurrentFormat() {
    return terms.version == TermsFile.VERSION_CURRENT;
  }

  /** How many keys each lane stores, lane 1 first. A key is stored in its highest lane only. */
  public List<Long> laneSizes() {
    return terms.laneSizes;
  }

  /** How many keys in the lanes are markers for absent terms. */
  public long markers() {
    return terms.markers;
  }

  /** How many blocks level 0 has. */
  public long blocks() {
    return 1 + laneSizes().stream().mapToLong(Long::longValue).sum();
  }

  /** The size of the field's blocks, lanes, miss filter and shortcuts. Postings are not counted. */
  public long bytes() {
    return terms.bytes;
  }

  /** The steps of a search for a term, present or absent. */
  public int steps(BytesRef term) throws IOException {
    return new SearchTracer(terms).trace(term).stepsDownTo(0);
  }

  /** The same search in words, a line for each node and block that it visits. */
  public List<String> path(BytesRef term) throws IOException {
    SearchTracer.Trace trace = new SearchTracer(terms).trace(term);
    List<String> lines = new ArrayList<>();
    for (SearchTracer.Visit visit : trace.visits()) {
      lines.add(visit.describe());
    }
    RegionInput index = terms.index.input();
    long hash = MissFilter.hash(term);
    if (trace.present()) {
      lines.add(
          terms.hasShortcut(index, hash, trace.block())
              ? "found; an exact lookup takes a shortcut to its block in place of all this"
              : "found");
    } else if (terms.mayContain(index, hash)) {
      lines.add("absent");
    } else {
      lines.add("absent; an exact lookup is turned away by the miss filter before any of this");
    }
    return lines;
  }

  /** The mean steps of a search among terms of any format, were they written with no profile. */
  static double stepsWithoutProfile(Terms terms) throws IOException {
    long termCount = count(terms);
    int topLane = LanePlan.topLane(termCount);
    // Half a block, which is the mean, takes as many steps as two nodes.
    return SearchTracer.rootSteps(termCount >>> (topLane * LanePlan.LEVELS_PER_LANE))
        + (topLane + 1) * LanePlan.LEVELS_PER_LANE;
  }

  static long count(Terms terms) throws IOException {
    long count = terms.size();
    if (count < 0) {
      count = 0;
      for (TermsEnum termsEnum = terms.iterator(); termsEnum.next() != null; ) {
        count++;
      }
    }
    return count;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "learned skip list: %d terms in %d blocks, keys by lane %s, %d markers, %d bytes",
        terms.size(),
        blocks(),
        laneSizes(),
        markers(),
        bytes());
  }
}
