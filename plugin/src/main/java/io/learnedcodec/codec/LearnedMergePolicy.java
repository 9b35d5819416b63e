// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.jspecify.annotations.Nullable;

/**
 * Adds one-for-one rewrites of named segments to the merges of another policy.
 *
 * <p>Rewrites run one at a time, each starting when the last ends. Handing the scheduler all of
 * them at once would make it stall the indexing threads. A rewritten segment has a new name, so no
 * request can loop.
 *
 * <p>A rewrite is a plain merge that the wrapped policy never sees. So a policy that alters merges,
 * such as one that retains soft deletes, belongs around this one and not inside it.
 *
 * @lucene.internal
 */
public final class LearnedMergePolicy extends FilterMergePolicy {
  private final Set<String> requested = ConcurrentHashMap.newKeySet();
  private volatile Runnable afterRewrite = () -> {};
  private volatile @Nullable Rewrite latest;

  /** Wraps a policy, whose own merges always come first. */
  public LearnedMergePolicy(MergePolicy in) {
    super(in);
  }

  /** Asks for rewrites, which start at the next {@code IndexWriter.maybeMerge()} or flush. */
  public void requestRewrite(Collection<String> segmentNames) {
    requested.addAll(segmentNames);
  }

  /** Names what a merge thread does, under the writer's lock, when it has rewritten a segment. */
  public void afterEachRewrite(Runnable action) {
    afterRewrite = action;
  }

  /** Whether a merge thread is at work on a rewrite. */
  public boolean isRewriting() {
    Rewrite rewrite = latest;
    return rewrite != null && rewrite.running;
  }

  /**
   * The requested segments that the writer still had when it last looked for merges. One that an
   * ordinary merge has consumed counts as done.
   */
  public Set<String> pending() {
    return Set.copyOf(requested);
  }

  /** Drops all requests. A rewrite that is under way runs to its end. */
  void cancel() {
    requested.clear();
  }

  /** Drops all requests and the rewrite under way, whose segment stays as it was. */
  public void abort() {
    cancel();
    Rewrite rewrite = latest;
    if (rewrite != null) {
      rewrite.setAborted();
    }
  }

  @Override
  public @Nullable MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    MergeSpecification ordinary = super.findMerges(trigger, segments, context);
    SegmentCommitInfo next = isPreview(context) ? null : nextRewrite(segments, context, ordinary);
    if (next == null) {
      return ordinary;
    }
    Rewrite rewrite = new Rewrite(next);
    latest = rewrite;
    MergeSpecification merges = ordinary == null ? new MergeSpecification() : ordinary;
    merges.add(rewrite);
    return merges;
  }

  /** The end of a forced merge is reported here alone. */
  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> segmentsToMerge,
      MergeContext context)
      throws IOException {
    if (!isPreview(context)) {
      forgetGone(segments);
    }
    return super.findForcedMerges(segments, maxSegmentCount, segmentsToMerge, context);
  }

  /**
   * Whether someone else than the writer asks what would be merged, as Solr's list of segments
   * does. Such a caller may pass the segments of an old commit, and runs nothing that it is given.
   */
  private static boolean isPreview(MergeContext context) {
    return context instanceof IndexWriter && !Thread.holdsLock(context);
  }

  private @Nullable SegmentCommitInfo nextRewrite(
      SegmentInfos segments, MergeContext context, @Nullable MergeSpecification ordinary) {
    forgetGone(segments);
    if (requested.isEmpty()) {
      return null;
    }
    Set<SegmentCommitInfo> busy = new HashSet<>(context.getMergingSegments());
    Rewrite last = latest;
    if (last != null && busy.containsAll(last.segments)) {
      return null;
    }
    if (ordinary != null) {
      ordinary.merges.forEach(merge -> busy.addAll(merge.segments));
    }
    return segments.asList().stream()
        .filter(segment -> requested.contains(segment.info.name) && !busy.contains(segment))
        .findFirst()
        .orElse(null);
  }

  private void forgetGone(SegmentInfos segments) {
    if (!requested.isEmpty()) {
      requested.retainAll(
          segments.asList().stream().map(segment -> segment.info.name).collect(Collectors.toSet()));
    }
  }

  private final class Rewrite extends OneMerge {
    private volatile boolean running;

    Rewrite(SegmentCommitInfo segment) {
      super(List.of(segment));
    }

    @Override
    public void mergeInit() throws IOException {
      super.mergeInit();
      running = true;
    }

    @Override
    public void mergeFinished(boolean success, boolean segmentDropped) {
      running = false;
      if (success) {
        afterRewrite.run();
      }
    }
  }
}
