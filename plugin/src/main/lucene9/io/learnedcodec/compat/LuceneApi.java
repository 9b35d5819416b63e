// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.compat;

import java.io.IOException;
import java.util.HashMap;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermStates;
import org.apache.lucene.index.VectorEncoding;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollector;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;

/**
 * The calls that differ between Lucene generations, as Lucene 9 has them.
 *
 * @lucene.internal
 */
public final class LuceneApi {
  /**
   * The Lucene major version that this jar was built for. It is a compile-time constant, so it can
   * be read under any Lucene.
   */
  public static final int MAJOR = 9;

  /** The class of input that {@code NRTCachingDirectory} opens for a file of several buffers. */
  public static final String BUFFER_CHAIN =
      "org.apache.lucene.store.ByteBufferIndexInput$MultiBufferImpl";

  private LuceneApi() {}

  public static Query query(BooleanClause clause) {
    return clause.getQuery();
  }

  public static BooleanClause.Occur occur(BooleanClause clause) {
    return clause.getOccur();
  }

  /** Returns the term's state, or null if the segment lacks the term. */
  public static @Nullable TermState termState(TermStates states, LeafReaderContext segment)
      throws IOException {
    return states.get(segment);
  }

  /** Opens a file to be read once, from start to end. */
  public static ChecksumIndexInput openChecksumInput(Directory directory, String name)
      throws IOException {
    return directory.openChecksumInput(name, IOContext.READONCE);
  }

  /**
   * Returns the context for a small file that every search reads, which a directory may preload.
   */
  public static IOContext indexContext(IOContext segment) {
    return IOContext.LOAD;
  }

  /** Returns the context for a large file of which a search reads only a part. */
  public static IOContext dataContext(IOContext segment) {
    return segment;
  }

  /** Asks for a byte's page to be read in the background, which this generation cannot do. */
  public static void prefetch(IndexInput in, long position) throws IOException {}

  /** Whether all of an input is known to be in memory. */
  public static boolean isLoaded(IndexInput in) {
    return false;
  }

  /** A collector for one thread, which counts exactly up to {@code threshold}. */
  public static TopScoreDocCollector topByScore(int hits, int threshold) {
    return new TopScoreDocCollectorManager(hits, null, threshold, false).newCollector();
  }

  /** As {@link #topByScore}, for a sort. */
  public static TopFieldCollector topBySort(
      Sort sort, int hits, @Nullable FieldDoc after, int threshold) {
    return new TopFieldCollectorManager(sort, hits, after, threshold, false).newCollector();
  }

  /**
   * Returns the bytes that Lucene's BKD format uses for each doc id in a leaf whose ids are sparse
   * and unordered.
   */
  public static double bkdIdBytes(long maxId) {
    return maxId <= 0xFFFFFF ? 3 : 4;
  }

  /** Returns a {@code FieldInfo} with number 0 that has only points. */
  public static FieldInfo pointField(String name, int dims, int bytesPerDim) {
    return new FieldInfo(
        name,
        0,
        false,
        false,
        false,
        IndexOptions.NONE,
        DocValuesType.NONE,
        -1,
        new HashMap<>(),
        dims,
        dims,
        bytesPerDim,
        0,
        VectorEncoding.FLOAT32,
        VectorSimilarityFunction.EUCLIDEAN,
        false,
        false);
  }

  /** Returns a scorer that is good only for telling a collector how many documents to expect. */
  public static Scorer scorerOfCost(int cost) {
    // Lucene 9 wants a weight, and this one's creation uses no searcher.
    Weight weight = new MatchAllDocsQuery().createWeight(null, ScoreMode.COMPLETE_NO_SCORES, 0);
    return new ConstantScoreScorer(
        weight, 0, ScoreMode.COMPLETE_NO_SCORES, DocIdSetIterator.all(cost));
  }
}
