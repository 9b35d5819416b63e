// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.BitSet;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Unwrappable;

/**
 * The mean cost of {@code seekExact} in one field for some traffic. It is in the steps that {@link
 * TermsLayout} defines, except that a shortcut costs as much as one node, and a rejection by the
 * miss filter costs one step.
 *
 * @param now the cost in the segment as it is. Terms of another format count as a skip list without
 *     a profile.
 * @param after an estimate of the cost after a rewrite for this traffic. It equals {@code now} just
 *     after such a rewrite.
 * @lucene.internal
 */
public record SeekExactCost(double now, double after) {
  private static final int SHORTCUT_STEPS = LanePlan.LEVELS_PER_LANE;
  private static final int FILTER_MISS_STEPS = 1;

  /** Measures the cost, with about two lookups for each key of the traffic. */
  public static SeekExactCost of(Terms terms, TermTraffic traffic, int minMarkerRequests)
      throws IOException {
    long termCount = TermsLayout.count(terms);
    if (termCount == 0) {
      return new SeekExactCost(0, 0);
    }
    LanePlan plan = new LanePlan(traffic, termCount, minMarkerRequests);
    BitSet present = new BitSet();
    TermsEnum termsEnum = terms.iterator();
    for (int i = 0; i < traffic.size(); i++) {
      present.set(i, termsEnum.seekExact(traffic.term(i)));
    }
    BitSet shortcuts = shortcutsAfterRewrite(plan, present, terms.getMin());
    return Unwrappable.unwrapAll(terms) instanceof LearnedTerms learned
        ? measureLearned(learned, plan, shortcuts)
        : estimateStock(TermsLayout.stepsWithoutProfile(terms), traffic, present, shortcuts);
  }

  /**
   * Returns the keys that would get a shortcut. This builds the real table, because a key that
   * would lose its slot to a collision again is no reason to rewrite.
   */
  private static BitSet shortcutsAfterRewrite(LanePlan plan, BitSet present, BytesRef first)
      throws IOException {
    TermTraffic traffic = plan.traffic();
    ShortcutsWriter writer = new ShortcutsWriter();
    BitSet keys = new BitSet();
    for (int i = present.nextSetBit(0); i >= 0; i = present.nextSetBit(i + 1)) {
      // The field's first term is the head of the skip list, and gets no shortcut.
      if (plan.getsShortcut(i) && !traffic.term(i).bytesEquals(first)) {
        keys.set(i);
        writer.add(MissFilter.hash(traffic.term(i)), i + 1L, traffic.weight(i));
      }
    }
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    Shortcuts table = writer.finish(out, 0, traffic.size() + 1L);
    RegionInput bytes = new RegionInput(out.toDataInput(), 0, out.size());
    for (int i = keys.nextSetBit(0); i >= 0; i = keys.nextSetBit(i + 1)) {
      keys.set(i, table.holds(bytes, MissFilter.hash(traffic.term(i)), i + 1L));
    }
    return keys;
  }

  /**
   * Assumes that after a rewrite a search follows its current path, but stops in the lane that its
   * key would be promoted to.
   */
  private static SeekExactCost measureLearned(LearnedTerms terms, LanePlan plan, BitSet shortcuts)
      throws IOException {
    TermTraffic traffic = plan.traffic();
    SearchTracer tracer = new SearchTracer(terms);
    RegionInput index = terms.index.input();
    double now = 0;
    double after = 0;
    for (int i = 0; i < traffic.size(); i++) {
      BytesRef key = traffic.term(i);
      long hash = MissFilter.hash(key);
      int stepsNow = FILTER_MISS_STEPS;
      int stepsAfter = FILTER_MISS_STEPS;
      if (terms.mayContain(index, hash)) {
        SearchTracer.Trace trace = tracer.trace(key);
        boolean shortcut = trace.present() && terms.hasShortcut(index, hash, trace.block());
        int lane = trace.present() || plan.allowsMarker(i) ? plan.predictedLane(i) : 0;
        stepsNow = steps(trace.stepsDownTo(0), shortcut);
        stepsAfter = steps(trace.stepsDownTo(lane), shortcuts.get(i));
      }
      now += traffic.probability(i) * stepsNow;
      after += traffic.probability(i) * stepsAfter;
    }
    return new SeekExactCost(now, after);
  }

  private static int steps(int search, boolean shortcut) {
    return shortcut ? Math.min(search, SHORTCUT_STEPS) : search;
  }

  private static SeekExactCost estimateStock(
      double search, TermTraffic traffic, BitSet present, BitSet shortcuts) {
    double now = 0;
    double after = 0;
    for (int i = 0; i < traffic.size(); i++) {
      double found = shortcuts.get(i) ? SHORTCUT_STEPS : search;
      now += traffic.probability(i) * search;
      after += traffic.probability(i) * (present.get(i) ? found : FILTER_MISS_STEPS);
    }
    return new SeekExactCost(now, after);
  }
}
