// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.DocScorable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one segment's competitive matches, with Lucene's scores, to collectors that say through
 * {@link Scorable#setMinCompetitiveScore} what they no longer want.
 */
final class Ranking {
  private static final List<Node.Detail> DETAILS = List.of(Node.Detail.values());

  private final Node root;
  private final Weight weight;
  private final LeafReaderContext segment;
  private final List<Taker> takers = new ArrayList<>();
  private final Nominators nominators;
  private final double[] bounds = new double[Long.SIZE];

  private @Nullable Scorer scorer;
  private DocIdSetIterator scored = DocIdSetIterator.empty();
  private int doc = -1;
  private float score;

  /** The lowest score that any collector still wants. */
  private float floor;

  /**
   * @param root has the segment open
   * @param weight scores the root's matches
   */
  Ranking(Node root, Weight weight, LeafReaderContext segment, List<Collector> collectors)
      throws IOException {
    this.root = root;
    this.weight = weight;
    this.segment = segment;
    this.nominators = new Nominators(root);
    for (Collector collector : collectors) {
      takers.add(new Taker(collector.getLeafCollector(segment)));
    }
    for (Taker taker : takers) {
      taker.collector.setScorer(taker);
    }
  }

  /** Ranks the current window's matches. */
  void collect(long[] matches) throws IOException {
    if (!nominators.canReach(floor)) {
      return;
    }
    root.matchOptional();
    long[] nominees = nominators.nominate(matches);
    if (nominees == Window.NONE) {
      return;
    }
    for (int word = 0; word < Window.WORDS; word++) {
      if (nominees[word] != 0) {
        collect(word, nominees[word]);
      }
    }
  }

  void finish() throws IOException {
    for (Taker taker : takers) {
      taker.collector.finish();
    }
  }

  private void collect(int word, long nominees) throws IOException {
    long docs = nominees;
    for (int i = 0; i < DETAILS.size() && docs != 0; i++) {
      root.bound(word, docs, DETAILS.get(i), bounds);
      docs = notBelowFloor(docs);
    }
    for (; docs != 0; docs &= docs - 1) {
      int bit = Long.numberOfTrailingZeros(docs);
      if (!(bounds[bit] < floor)) {
        score(root.window.base + (word << 6) + bit, bounds[bit]);
        for (Taker taker : takers) {
          taker.collector.collect(doc);
        }
      }
    }
  }

  private long notBelowFloor(long docs) {
    long kept = docs;
    for (long rest = docs; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      kept ^= (bounds[bit] < floor ? 1L : 0L) << bit;
    }
    return kept;
  }

  /** Each document that Lucene scores is also a free test of the match and the bound. */
  private void score(int target, double bound) throws IOException {
    root.window.hit = target;
    if (scorer == null) {
      ScorerSupplier supplier = Objects.requireNonNull(weight.scorerSupplier(segment));
      scorer = supplier.get(1);
      scored = scorer.iterator();
    }

    doc = scored.advance(target);
    if (doc != target) {
      throw new IllegalStateException("Lucene does not match document " + target);
    }
    score = scorer.score();
    if (score > bound || !(score >= 0)) {
      throw new IllegalStateException("score " + score + " is not between 0 and " + bound);
    }
  }

  /** One collector's view of the current document. */
  private final class Taker extends DocScorable {
    final LeafCollector collector;
    float wanted;

    Taker(LeafCollector collector) {
      this.collector = collector;
    }

    @Override
    public void setMinCompetitiveScore(float minScore) {
      wanted = minScore;
      floor = minScore;
      for (Taker taker : takers) {
        floor = Math.min(floor, taker.wanted);
      }
    }

    @Override
    public float score() {
      return score;
    }

    @Override
    public int docID() {
      return doc;
    }
  }
}
