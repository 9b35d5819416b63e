// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.replay.Request;
import java.io.IOException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.solr.core.SolrCore;
import org.apache.solr.index.SortingMergePolicy;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.update.CommitUpdateCommand;
import org.apache.solr.util.RefCounted;

/**
 * Replays commits on one copy of a core.
 *
 * <p>A log tells when the node opened a new searcher, but not which documents had changed. So each
 * commit deletes one document, the same on every copy, and opens a new searcher. As on the node,
 * that empties Solr's caches and runs the autowarming and the warming queries. It adds no segment.
 */
final class Commits {
  /** Stands for a commit in a stream of requests. */
  static final Request REQUEST = Request.update("commit", "{}");

  /** Commits stop deleting at this share of the documents, so that a small index lasts. */
  private static final double MAX_DELETED = 0.01;

  /** A large prime, which spreads the deletions over the segments. */
  private static final long STRIDE = 2_147_483_647;

  private long count;

  /** Keeps the core's writer from merging, which would give each copy different segments. */
  static void preventMerges(SolrCore core) throws IOException {
    RefCounted<IndexWriter> writer = core.getSolrCoreState().getIndexWriter(core);
    try {
      // Solr reads the index sort from the merge policy.
      writer
          .get()
          .getConfig()
          .setMergePolicy(
              writer.get().getConfig().getMergePolicy() instanceof SortingMergePolicy sorting
                  ? new SortingMergePolicy(NoMergePolicy.INSTANCE, sorting.getSort())
                  : NoMergePolicy.INSTANCE);
    } finally {
      writer.decref();
    }
  }

  /** Returns when the new searcher has been warmed and registered. */
  void commit(SolrQueryRequest request) throws IOException {
    SolrCore core = request.getCore();
    IndexReader reader = request.getSearcher().getRawReader();
    RefCounted<IndexWriter> held = core.getSolrCoreState().getIndexWriter(core);
    try {
      IndexWriter writer = held.get();
      if (++count <= MAX_DELETED * reader.maxDoc()) {
        writer.tryDeleteDocument(reader, (int) (count * STRIDE % reader.maxDoc()));
      }
      // Solr would keep its searcher if nothing had changed.
      writer.advanceSegmentInfosVersion(0);
    } finally {
      held.decref();
    }
    CommitUpdateCommand command = new CommitUpdateCommand(request, false);
    command.softCommit = true;
    core.getUpdateHandler().commit(command);
  }
}
