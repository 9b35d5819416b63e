// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.LearnedMergePolicy;
import io.learnedcodec.solr.config.ConfigLines;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LiveIndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergeScheduler;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOFunction;
import org.apache.solr.cloud.CloudDescriptor;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.update.CommitUpdateCommand;
import org.apache.solr.update.SolrIndexWriter;
import org.apache.solr.util.RefCounted;

/**
 * Gives a refresh access to the {@link IndexWriter} that it started with.
 *
 * <p>Solr replaces a core's writer on a reload, a recovery or a change of leader, and blocks until
 * nobody holds a reference to it. So each method holds a reference only briefly, if at all, and
 * fails if the writer has been replaced.
 */
final class CoreWriter {
  private final SolrCore core;
  private final IndexWriter original;
  private final LearnedMergePolicy policy;

  private CoreWriter(SolrCore core, IndexWriter writer) {
    if (writer.getConfig().getCodec() != core.getCodec()) {
      throw replaced();
    }
    this.core = core;
    this.original = writer;
    this.policy = policyOf(writer.getConfig());
  }

  static CoreWriter of(SolrCore core) throws IOException {
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
    try {
      return new CoreWriter(core, writer.get());
    } finally {
      writer.decref();
    }
  }

  private static LearnedMergePolicy policyOf(LiveIndexWriterConfig config) {
    if (config.getMergeScheduler() instanceof NoMergeScheduler) {
      throw new SolrException(
          ErrorCode.CONFLICT, "A refresh needs a merge scheduler that runs merges.");
    }
    MergePolicy policy = config.getMergePolicy();
    while (policy instanceof FilterMergePolicy wrapper) {
      if (policy instanceof LearnedMergePolicy learned) {
        return learned;
      }
      policy = wrapper.unwrap();
    }
    throw new SolrException(
        ErrorCode.CONFLICT,
        "A refresh needs " + ConfigLines.MERGE_POLICY + " in the indexConfig of solrconfig.xml.");
  }

  /**
   * Opens a reader on all of the writer's segments. This flushes, but does not make updates visible
   * to searches.
   */
  DirectoryReader openReader() throws IOException {
    return borrow(writer -> DirectoryReader.open(writer, false, false));
  }

  void requestRewrite(String segment) {
    policy.afterEachRewrite(this::advanceCommitTime);
    policy.requestRewrite(List.of(segment));
  }

  /**
   * Advances the timestamp in the commit data, which followers use to detect a new commit. A
   * closing writer commits with the last timestamp that it was given, so without this, followers
   * would never fetch the rewritten segments.
   */
  private void advanceCommitTime() {
    synchronized (original) {
      long time = Math.max(System.currentTimeMillis(), commitTime() + 1);
      Map<String, String> data = commitData();
      data.put(SolrIndexWriter.COMMIT_TIME_MSEC_KEY, Long.toString(time));
      original.setLiveCommitData(data.entrySet());
    }
  }

  private long commitTime() {
    return Long.parseLong(commitData().getOrDefault(SolrIndexWriter.COMMIT_TIME_MSEC_KEY, "0"));
  }

  private Map<String, String> commitData() {
    Map<String, String> data = new HashMap<>();
    Iterable<Map.Entry<String, String>> live = original.getLiveCommitData();
    if (live != null) {
      live.forEach(entry -> data.put(entry.getKey(), entry.getValue()));
    }
    return data;
  }

  /**
   * Triggers the merge policy, and returns true while a requested rewrite is unfinished.
   *
   * <p>This takes no reference to the writer. While Solr closes a writer it blocks anyone who asks
   * for one, and the closing writer waits for the rewrite. The refresh must not be blocked then,
   * because it has to abort the rewrite.
   */
  boolean isRewriting() throws IOException {
    requireOpen();
    if (!policy.isRewriting()) {
      try {
        original.maybeMerge();
      } catch (AlreadyClosedException | MergePolicy.MergeAbortedException e) {
        requireOpen();
        throw e;
      }
    }
    return !policy.pending().isEmpty();
  }

  void abortRewrites() {
    policy.abort();
  }

  /** Returns a number that changes with every update, but not with a merge. */
  long updateCount() throws IOException {
    return borrow(IndexWriter::getMaxCompletedSequenceNumber);
  }

  boolean isCommittedAndVisible() throws IOException {
    return !borrow(IndexWriter::hasUncommittedChanges)
        && core.withSearcher(searcher -> searcher.getRawReader().isCurrent());
  }

  /**
   * Commits this core alone and opens a searcher, as an automatic commit does.
   *
   * @return the generation of the commit
   */
  long commit() throws IOException {
    borrow(
        writer -> {
          // If the last commit predates this core, a closing writer may have made it, with merged
          // segments that followers have not fetched.
          if (commitTime() < core.getStartTimeStamp().toInstant().toEpochMilli()) {
            advanceCommitTime();
          }
          return writer;
        });
    try (SolrQueryRequest request = new SolrQueryRequestBase(core, new ModifiableSolrParams()) {}) {
      CommitUpdateCommand commit = new CommitUpdateCommand(request, false);
      CloudDescriptor cloud = core.getCoreDescriptor().getCloudDescriptor();
      if (cloud != null && cloud.isLeader()) {
        // A TLOG replica keeps those entries of its log that are later than this version.
        commit.setVersion(core.getUpdateHandler().getUpdateLog().getVersionInfo().getNewClock());
      }
      core.getUpdateHandler().commit(commit);
    }
    dropOldCommits(core);
    return core.getDeletionPolicy().getLatestCommit().getGeneration();
  }

  /**
   * Deletes old commits that are no longer reserved. A follower reserves a commit for a few seconds
   * at each poll, and Solr would not consider deleting it again until the next update.
   */
  static void dropOldCommits(SolrCore core) throws IOException {
    if (core.getDeletionPolicy().getCommits().size() < 2) {
      return;
    }
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(null);
    if (writer != null) {
      try {
        if (writer.get().isOpen()) {
          writer.get().deleteUnusedFiles();
        }
      } finally {
        writer.decref();
      }
    }
  }

  private void requireOpen() throws IOException {
    if (original.getTragicException() != null) {
      throw new IOException(
          "A failure has closed the index writer. Committed documents are safe. Mend the cause,"
              + " and restart the node if the core takes no updates: "
              + original.getTragicException(),
          original.getTragicException());
    }
    if (!original.isOpen()) {
      throw replaced();
    }
  }

  private <T> T borrow(IOFunction<IndexWriter, T> use) throws IOException {
    requireOpen();
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(null);
    if (writer == null) {
      throw replaced();
    }
    try {
      if (writer.get() != original) {
        throw replaced();
      }
      return use.apply(original);
    } finally {
      writer.decref();
    }
  }

  private static SolrException replaced() {
    return new SolrException(
        ErrorCode.SERVICE_UNAVAILABLE, "The core was reloaded or changed its role. Refresh again.");
  }
}
