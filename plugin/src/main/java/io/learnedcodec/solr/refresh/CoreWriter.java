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
 * The index writer that a refresh began with.
 *
 * <p>Solr replaces a core's writer at a reload, a recovery or a change of leader, and cannot while
 * anyone holds it. So a call borrows it briefly or not at all, and fails if it is no longer the
 * same one.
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

  /** All the writer's segments. This flushes, but shows nothing new to searches. */
  DirectoryReader openReader() throws IOException {
    return borrow(writer -> DirectoryReader.open(writer, false, false));
  }

  void requestRewrite(String segment) {
    policy.afterEachRewrite(this::advanceCommitTime);
    policy.requestRewrite(List.of(segment));
  }

  /**
   * Followers tell commits apart by the time that Solr writes into each. A writer that closes
   * commits with the time that it was last given, so they would never fetch what it had rewritten.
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
   * Lets the merge policy look for work, and tells whether a requested rewrite has yet to end.
   *
   * <p>This does not borrow the writer. Solr keeps updates and borrowers waiting while it closes
   * one, and a closing writer waits for the rewrite, so the refresh must be free to abort it.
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

  /** A number that changes with every update, and with no merge. */
  long updateCount() throws IOException {
    return borrow(IndexWriter::getMaxCompletedSequenceNumber);
  }

  /** Whether all updates so far are committed and visible. */
  boolean isSettled() throws IOException {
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
          // The last commit may be that of a closing writer, with merges that followers lack.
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
   * Deletes the old commits that nothing holds any more. A follower reserves a commit for some
   * seconds at each poll, and Solr would look at that commit again only at the next update.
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
