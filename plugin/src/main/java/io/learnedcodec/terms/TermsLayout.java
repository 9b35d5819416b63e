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
 * Describes one field's skip list and the cost of searching it.
 *
 * <p>Cost is counted in <em>steps</em>. A search takes one step for each level that it descends,
 * which is four for a node below the root, and one for each block entry that it examines. This is
 * the ordered search of the paper and of {@code seekCeil}. It ignores the miss filter and the
 * shortcuts; {@link SeekExactCost} includes those.
 *
 * @lucene.internal
 */
public final class TermsLayout {
  private final LearnedTerms terms;

  TermsLayout(LearnedTerms terms) {
    this.terms = terms;
  }

  /** Returns the layout of a segment's terms, or null if they are in another format. */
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

  /** Returns the number of blocks. */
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

  /** Describes the search for a term, with one line for each node and block that it visits. */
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

  /**
   * Estimates the mean steps of a search if these terms, of any format, were written without a
   * profile.
   */
  static double stepsWithoutProfile(Terms terms) throws IOException {
    long termCount = count(terms);
    int topLane = LanePlan.topLane(termCount);
    // A search scans half a block on average, which takes as many steps as two nodes.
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
