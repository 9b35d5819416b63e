// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.DocScorable;
import io.learnedcodec.search.ScoreBatch.Precision;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.jspecify.annotations.Nullable;

/**
 * Scores the competitive matches and hands them to Lucene collectors. The collectors say through
 * {@link Scorable#setMinCompetitiveScore} which scores they no longer want.
 *
 * <p>A window's matches go through ever closer and costlier tests. First {@link EssentialClauses}
 * drops most of them at once. The rest are scored in batches, at each {@link Precision} in turn,
 * and a document is dropped as soon as its upper bound is not competitive.
 *
 * <p>Bounds do not help when the page is deep, many scores tie, or there are hundreds of clauses.
 * So a precision that drops few documents is left out for a while. With all of them left out, every
 * match is scored once, one clause at a time, as Lucene's own {@code BooleanScorer} does.
 */
final class Ranking implements MatchConsumer {
  /** A batch of this many documents keeps its scores in the processor's first-level cache. */
  private static final int MAX_BATCH_DOCS = 1024;

  /** A precision is judged each time that it has seen this many documents. */
  private static final int TRIAL_DOCS = 256;

  /** It fails if it has kept more than this share of them. */
  private static final double MAX_KEPT_SHARE = 0.75;

  /**
   * It is then left out for as many documents as its trial had. The pause doubles with each failure
   * in a row up to this factor, since bounds drop few documents at the start of any search.
   */
  private static final int MAX_PAUSE_FACTOR = 32;

  private final Clause root;
  private final List<Collector> collectors;
  private final Hit[] hits;
  private final ScoreBatch batch = new ScoreBatch();
  private final WindowBits essentialMatches = new WindowBits();
  private final WindowBits survivors = new WindowBits();
  private final Trial[] trials =
      Arrays.stream(Precision.values()).map(Trial::new).toArray(Trial[]::new);

  private @Nullable EssentialClauses essentials;

  /** The lowest score that any collector still wants. */
  private float minCompetitiveScore;

  /**
   * The first batches are small, so that the collectors soon have a minimum competitive score, and
   * some hits if a limit ends the search early.
   */
  private int batchDocs = Long.SIZE;

  private int doc = -1;
  private float score;

  Ranking(Clause root, List<Collector> collectors) {
    this.root = root;
    this.collectors = collectors;
    this.hits = new Hit[collectors.size()];
  }

  @Override
  public void startSegment(LeafReaderContext segment) throws IOException {
    essentials = null;
    for (int i = 0; i < hits.length; i++) {
      hits[i] = new Hit(collectors.get(i).getLeafCollector(segment), hits[i]);
    }
    for (Hit hit : hits) {
      hit.collector.setScorer(hit);
    }
  }

  @Override
  public void accept(int base, WindowBits matches) throws IOException {
    if (essentials == null) {
      essentials = new EssentialClauses(root);
    }
    if (!essentials.update(minCompetitiveScore)) {
      return;
    }
    root.matchOptional(base, matches);
    WindowBits candidates = essentials.select(matches, essentialMatches);
    long words = candidates.usedWords;
    while (words != 0) {
      int count = batch.start(base, candidates, words, batchDocs);
      words ^= batch.docs.usedWords;
      rankBatch(count);
      batchDocs = Math.min(2 * batchDocs, MAX_BATCH_DOCS);
    }
  }

  private void rankBatch(int size) throws IOException {
    WindowBits docs = batch.docs;
    int count = size;
    for (Trial trial : trials) {
      Precision precision = trial.precision;
      if (precision != Precision.EXACT && (minCompetitiveScore <= 0 || trial.skips(count))) {
        continue;
      }
      batch.precision = precision;
      batch.minCompetitiveScore = minCompetitiveScore;
      batch.isExact = true;
      root.score(docs, batch);
      if (batch.isExact) {
        collect();
        break;
      }
      int kept = keepCompetitive();
      trial.record(count, kept);
      count = kept;
      docs = survivors;
      if (count == 0) {
        break;
      }
    }
  }

  /** Keeps the documents whose bound is competitive or NaN, and returns how many those are. */
  private int keepCompetitive() {
    survivors.clear();
    int kept = 0;
    for (int i = 0; i < batch.size; i++) {
      if (!(batch.scores[i] < minCompetitiveScore)) {
        survivors.set(batch.slots[i]);
        kept++;
      }
    }
    return kept;
  }

  private void collect() throws IOException {
    for (int i = 0; i < batch.size; i++) {
      if (!(batch.scores[i] < minCompetitiveScore)) {
        doc = batch.base + batch.slots[i];
        score = batch.scores[i];
        if (!(score > 0) && Float.compare(score, 0f) != 0) {
          // Whether negative zero keeps its sign depends on the scorers that Lucene picks, and NaN
          // upsets a collector's order.
          throw new DeclinedException(
              DeclinedException.Cause.ORDER_DEPENDENT, "a score of " + score);
        }
        for (Hit hit : hits) {
          hit.collector.collect(doc);
        }
      }
    }
  }

  @Override
  public void finishSegment() throws IOException {
    for (Hit hit : hits) {
      hit.collector.finish();
    }
  }

  /** Tracks whether one precision drops enough documents to be worth its cost. */
  private static final class Trial {
    final Precision precision;
    private int seen;
    private int kept;
    private int pauseFactor;
    private int docsToSkip;

    Trial(Precision precision) {
      this.precision = precision;
    }

    boolean skips(int docs) {
      boolean isPaused = docsToSkip > 0;
      docsToSkip -= isPaused ? docs : 0;
      return isPaused;
    }

    void record(int seenNow, int keptNow) {
      seen += seenNow;
      kept += keptNow;
      if (seen >= TRIAL_DOCS) {
        boolean hasFailed = kept > MAX_KEPT_SHARE * seen;
        pauseFactor = hasFailed ? Math.min(Math.max(1, 2 * pauseFactor), MAX_PAUSE_FACTOR) : 0;
        docsToSkip = pauseFactor * seen;
        seen = 0;
        kept = 0;
      }
    }
  }

  /** The current hit as one collector sees it. */
  private final class Hit extends DocScorable {
    final LeafCollector collector;
    private float minScore;

    /**
     * @param previous the same collector's in the segment before, whose minimum score still holds
     */
    Hit(LeafCollector collector, @Nullable Hit previous) {
      this.collector = collector;
      this.minScore = previous == null ? 0 : previous.minScore;
    }

    @Override
    public void setMinCompetitiveScore(float wanted) {
      minScore = Math.max(minScore, wanted);
      minCompetitiveScore = minScore;
      for (Hit hit : hits) {
        minCompetitiveScore = Math.min(minCompetitiveScore, hit.minScore);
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
