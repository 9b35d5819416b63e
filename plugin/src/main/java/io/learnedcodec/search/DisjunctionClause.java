// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents that match at least a given number of its clauses. The score is the best
 * clause's plus the tie breaker times the others', so a tie breaker of 1 gives a plain sum.
 */
final class DisjunctionClause extends Clause {
  private static final Comparator<Clause> BY_MATCH_ORDER =
      Comparator.comparingLong(Clause::matchOrder);

  private final List<Clause> clauses;
  private final int minMatches;
  private final float tieBreaker;
  private final boolean needsScores;
  private final WindowBits union = new WindowBits();
  private final @Nullable MatchCounts counts;
  private @Nullable WindowBits unmatched;

  /** The clauses that can match in the open segment. They are sorted where their order matters. */
  private final Clause[] present;

  private int presentCount;

  /**
   * The last {@link #nextWindow} of each present clause. Scanning this array is much faster than
   * asking each of a thousand rare clauses in each window.
   */
  private final int[] nextWindows;

  /** The clauses that have matches in the current window. */
  private final Clause[] active;

  private int activeCount;

  DisjunctionClause(List<Clause> clauses, int minMatches, float tieBreaker, boolean needsScores) {
    this.clauses = clauses;
    this.minMatches = minMatches;
    this.tieBreaker = tieBreaker;
    this.needsScores = needsScores;
    this.counts = minMatches > 1 ? new MatchCounts(clauses.size()) : null;
    this.present = new Clause[clauses.size()];
    this.nextWindows = new int[clauses.size()];
    this.active = new Clause[clauses.size()];
    clauses.forEach(clause -> traits.addAll(clause.traits));
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    presentCount = 0;
    for (Clause clause : clauses) {
      if (clause.open(segment)) {
        present[presentCount++] = clause;
      }
    }
    if (minMatches > 1 || traits.contains(Trait.READS_POSITIONS)) {
      Arrays.sort(present, 0, presentCount, BY_MATCH_ORDER);
    }
    Arrays.fill(nextWindows, 0, presentCount, -1);
    cost = 0;
    for (int i = 0; i < leadCount(); i++) {
      cost = Math.min(cost + present[i].cost, Integer.MAX_VALUE);
    }
    return presentCount >= minMatches;
  }

  /** A match can miss only so many clauses that it has one of the first this many. */
  private int leadCount() {
    return presentCount - minMatches + 1;
  }

  /** Returns the clauses of the open segment if a match needs every one of them, or else none. */
  List<Clause> clausesIfAllRequired() {
    return presentCount == minMatches ? Arrays.asList(present).subList(0, presentCount) : List.of();
  }

  @Override
  void setLeadCost(long leadCost) {
    for (int i = 0; i < presentCount; i++) {
      present[i].setLeadCost(Math.min(leadCost, cost));
    }
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = DocIdSetIterator.NO_MORE_DOCS;
    for (int i = 0; i < leadCount() && next != base; i++) {
      next = Math.min(next, nextWindow(i, base));
    }
    return next;
  }

  private int nextWindow(int clause, int base) throws IOException {
    if (nextWindows[clause] < base) {
      nextWindows[clause] = present[clause].nextWindow(base);
    }
    return nextWindows[clause];
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    activeCount = 0;
    if (counts != null) {
      return matchEnough(base, candidates, counts);
    }
    WindowBits found = WindowBits.EMPTY;
    for (int i = 0; i < presentCount; i++) {
      if (nextWindow(i, base) == base) {
        WindowBits more = match(present[i], base, stillToMatch(present[i], candidates, found));
        if (!more.isEmpty()) {
          found = found.isEmpty() ? more : union.union(found, more);
        }
      }
    }
    return found;
  }

  /**
   * Without scores one match is enough, so a costly clause is spared the documents found so far.
   */
  private WindowBits stillToMatch(Clause clause, WindowBits candidates, WindowBits found) {
    if (needsScores || !clause.traits.contains(Trait.READS_POSITIONS)) {
      return candidates;
    }
    if (unmatched == null) {
      unmatched = new WindowBits();
    }
    return unmatched.subtract(candidates, found);
  }

  /** Drops a candidate as soon as the clauses that are left cannot bring it to the minimum. */
  private WindowBits matchEnough(int base, WindowBits candidates, MatchCounts counter)
      throws IOException {
    counter.clear();
    WindowBits remaining = candidates;
    for (int i = 0; i < presentCount && !remaining.isEmpty(); i++) {
      if (nextWindow(i, base) == base) {
        counter.increment(match(present[i], base, remaining), remaining.usedWords);
      }
      int needed = minMatches - (presentCount - 1 - i);
      if (needed > 0) {
        remaining = counter.selectAtLeast(needed, remaining, union);
      }
    }
    return remaining.isEmpty() ? WindowBits.EMPTY : remaining;
  }

  private WindowBits match(Clause clause, int base, WindowBits candidates) throws IOException {
    WindowBits found = clause.match(base, candidates);
    if (!found.isEmpty()) {
      active[activeCount++] = clause;
    }
    return found;
  }

  @Override
  void matchOptional(int base, WindowBits docs) throws IOException {
    for (int i = 0; i < activeCount; i++) {
      active[i].matchOptional(base, docs);
    }
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) throws IOException {
    int count = 0;
    int last = 0;
    for (int i = 0; i < activeCount && count < 2; i++) {
      if ((active[i].matches.usedWords & docs.usedWords) != 0) {
        count++;
        last = i;
      }
    }
    if (count == 1 && minMatches == 1) {
      active[last].score(docs, batch);
      return;
    }
    ScoreSums sums = batch.acquireSums(docs, matches);
    for (int i = 0; i < activeCount; i++) {
      if ((active[i].matches.usedWords & sums.docs.usedWords) != 0) {
        active[i].score(sums.docs, batch);
        if (tieBreaker == 1) {
          sums.add(batch);
        } else {
          sums.addToDisMax(batch);
        }
      }
    }
    if (tieBreaker == 1) {
      sums.drain(batch);
    } else {
      sums.drainDisMax(batch, tieBreaker);
    }
    batch.releaseSums();
  }

  @Override
  void startScoring(List<LeafClause> leaves) throws IOException {
    for (int i = 0; i < presentCount; i++) {
      present[i].startScoring(leaves);
    }
  }

  @Override
  float maxScoreWithoutEssentials() {
    float best = 0;
    double others = 0;
    for (int i = 0; i < presentCount; i++) {
      float score = present[i].maxScoreWithoutEssentials();
      others += Math.min(best, score);
      best = Math.max(best, score);
    }
    return ScoreSums.disMax(best, others, tieBreaker);
  }

  @Override
  void addEssentialMatches(WindowBits into) {
    for (int i = 0; i < activeCount; i++) {
      active[i].addEssentialMatches(into);
    }
  }
}
