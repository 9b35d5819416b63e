// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** A boolean query that has required or prohibited clauses. */
final class ConjunctionClause extends Clause {
  private static final Comparator<Clause> BY_MATCH_ORDER =
      Comparator.comparingLong(Clause::matchOrder);

  private final List<Clause> must;
  private final @Nullable DisjunctionClause should;
  private final boolean isShouldRequired;
  private final @Nullable Clause mustNot;

  /** All that a match needs, in the order in which a segment is opened. */
  private final Clause[] required;

  private final Clause[] requiredInMatchOrder;
  private final WindowBits intersection = new WindowBits();
  private @Nullable WindowBits optionalCandidates;

  /** The clauses whose scores Lucene adds in one sum in the open segment. */
  private List<Clause> summed = List.of();

  /** The clause whose score Lucene adds to that sum after rounding it, if there is one. */
  private @Nullable Clause addedAfter;

  private boolean hasMustNot;

  /**
   * @param isShouldRequired whether a document must match {@code should}, as it must under {@code
   *     minimumNumberShouldMatch}
   */
  ConjunctionClause(
      List<Clause> must,
      List<Clause> filter,
      @Nullable DisjunctionClause should,
      boolean isShouldRequired,
      @Nullable Clause mustNot) {
    this.must = must;
    this.should = should;
    this.isShouldRequired = isShouldRequired;
    this.mustNot = mustNot;
    List<Clause> all = new ArrayList<>(must);
    all.addAll(filter);
    if (isShouldRequired) {
      all.add(Objects.requireNonNull(should));
    }
    all.sort(Comparator.comparing(clause -> clause.traits.contains(Trait.COSTLY_TO_OPEN)));
    required = all.toArray(NO_CLAUSES);
    requiredInMatchOrder = required.clone();
    if (should != null) {
      traits.addAll(should.traits);
      // An optional clause plays no part in matching. A required one adds the trait again below.
      traits.remove(Trait.READS_POSITIONS);
    }
    all.forEach(clause -> traits.addAll(clause.traits));
    if (mustNot != null) {
      traits.addAll(mustNot.traits);
    }
    traits.add(Trait.OPENS_UNLIKE_LUCENE);
  }

  @Override
  boolean open(LeafReaderContext segment) throws IOException {
    cost = Long.MAX_VALUE;
    for (Clause clause : required) {
      if (!clause.open(segment)) {
        return false;
      }
      cost = Math.min(cost, clause.cost);
    }
    Arrays.sort(requiredInMatchOrder, BY_MATCH_ORDER);
    hasMustNot = mustNot != null && mustNot.open(segment);
    summed = must;
    addedAfter = should != null && (isShouldRequired || should.open(segment)) ? should : null;
    if (should != null && isShouldRequired && !should.clausesIfAllRequired().isEmpty()) {
      // Lucene treats such clauses as MUST clauses in this segment, which changes the rounding.
      summed = new ArrayList<>(must);
      summed.addAll(should.clausesIfAllRequired());
      addedAfter = null;
    }
    return true;
  }

  @Override
  void setLeadCost(long leadCost) {
    long lead = Math.min(leadCost, cost);
    for (Clause clause : required) {
      clause.setLeadCost(lead);
    }
    if (addedAfter != null && !isShouldRequired) {
      addedAfter.setLeadCost(lead);
    }
    if (mustNot != null && hasMustNot) {
      mustNot.setLeadCost(lead);
    }
  }

  @Override
  int nextWindow(int base) throws IOException {
    int next = base;
    for (int i = 0; i < required.length && next == base; i++) {
      next = requiredInMatchOrder[i].nextWindow(base);
    }
    return next;
  }

  @Override
  WindowBits findMatches(int base, WindowBits candidates) throws IOException {
    if (required.length == 1 && !hasMustNot) {
      return required[0].match(base, candidates);
    }
    WindowBits remaining = candidates;
    boolean mustExclude = hasMustNot;
    for (Clause clause : requiredInMatchOrder) {
      if (mustExclude && clause.traits.contains(Trait.READS_POSITIONS) && isCheapToExclude()) {
        remaining = exclude(base, remaining);
        mustExclude = false;
      }
      if (remaining.isEmpty()) {
        return WindowBits.EMPTY;
      }
      remaining = intersection.intersect(remaining, clause.match(base, remaining));
    }
    return mustExclude && !remaining.isEmpty() ? exclude(base, remaining) : remaining;
  }

  /** Whether to exclude documents before a costly clause checks them, as Lucene does. */
  private boolean isCheapToExclude() {
    return mustNot != null && !mustNot.traits.contains(Trait.READS_POSITIONS);
  }

  private WindowBits exclude(int base, WindowBits candidates) throws IOException {
    WindowBits excluded = Objects.requireNonNull(mustNot).match(base, candidates);
    return intersection.subtract(candidates, excluded);
  }

  @Override
  void matchOptional(int base, WindowBits docs) throws IOException {
    WindowBits matching = docs;
    if (docs != matches) {
      if (optionalCandidates == null) {
        optionalCandidates = new WindowBits();
      }
      matching = optionalCandidates.intersect(docs, matches);
    }
    for (Clause clause : summed) {
      clause.matchOptional(base, matching);
    }
    if (addedAfter != null) {
      if (!isShouldRequired) {
        addedAfter.match(base, matching);
      }
      addedAfter.matchOptional(base, matching);
    }
  }

  @Override
  void score(WindowBits docs, ScoreBatch batch) throws IOException {
    ScoreSums sums = batch.acquireSums(docs, matches);
    Clause last =
        addedAfter != null && (addedAfter.matches.usedWords & sums.docs.usedWords) != 0
            ? addedAfter
            : null;
    if (summed.size() == 1 && last == null) {
      summed.get(0).score(sums.docs, batch);
    } else {
      for (Clause clause : summed) {
        clause.score(sums.docs, batch);
        sums.add(batch);
      }
      if (last != null) {
        if (summed.size() > 1) {
          sums.round(batch);
        }
        last.score(sums.docs, batch);
        sums.add(batch);
      }
      sums.drain(batch);
    }
    batch.releaseSums();
  }

  @Override
  void startScoring(List<LeafClause> leaves) throws IOException {
    for (Clause clause : summed) {
      clause.startScoring(leaves);
    }
    if (addedAfter != null) {
      addedAfter.startScoring(leaves);
    }
  }

  @Override
  float maxScoreWithoutEssentials() {
    double sum = 0;
    for (Clause clause : summed) {
      sum += clause.maxScoreWithoutEssentials();
    }
    return (float) sum + (addedAfter == null ? 0 : addedAfter.maxScoreWithoutEssentials());
  }

  @Override
  void addEssentialMatches(WindowBits union) {
    for (Clause clause : summed) {
      clause.addEssentialMatches(union);
    }
    if (addedAfter != null) {
      addedAfter.addEssentialMatches(union);
    }
  }
}
