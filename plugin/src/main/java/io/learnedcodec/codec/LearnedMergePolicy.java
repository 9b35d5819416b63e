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
 * Wraps a merge policy and adds <em>rewrites</em>: singleton merges of the segments that a caller
 * names.
 *
 * <p>Rewrites run one at a time, because giving the merge scheduler all of them at once would make
 * it stall the indexing threads. A rewritten segment has a new name, so it is never rewritten twice
 * for one request.
 *
 * <p>The wrapped policy never sees a rewrite. A policy that alters merges, such as one that retains
 * soft deletes, must therefore wrap this one instead of being wrapped by it.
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

  /**
   * Sets a callback that the merge thread runs, under the writer's lock, after each successful
   * rewrite.
   */
  public void afterEachRewrite(Runnable action) {
    afterRewrite = action;
  }

  /** Returns true if a rewrite is running. */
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

  /** Drops all requests and aborts the running rewrite, which leaves its segment unchanged. */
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
    SegmentCommitInfo next = isDryRun(context) ? null : nextRewrite(segments, context, ordinary);
    if (next == null) {
      return ordinary;
    }
    Rewrite rewrite = new Rewrite(next);
    latest = rewrite;
    MergeSpecification merges = ordinary == null ? new MergeSpecification() : ordinary;
    merges.add(rewrite);
    return merges;
  }

  /**
   * Overridden because the writer calls this instead of {@link #findMerges} after a forced merge,
   * which may have consumed requested segments.
   */
  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> segmentsToMerge,
      MergeContext context)
      throws IOException {
    if (!isDryRun(context)) {
      forgetMergedSegments(segments);
    }
    return super.findForcedMerges(segments, maxSegmentCount, segmentsToMerge, context);
  }

  /**
   * Returns true if the caller is not the writer and only asks what would be merged, as Solr's
   * segments API does. Such a caller may pass the segments of an old commit, and does not run the
   * merges.
   */
  private static boolean isDryRun(MergeContext context) {
    return context instanceof IndexWriter && !Thread.holdsLock(context);
  }

  private @Nullable SegmentCommitInfo nextRewrite(
      SegmentInfos segments, MergeContext context, @Nullable MergeSpecification ordinary) {
    forgetMergedSegments(segments);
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

  private void forgetMergedSegments(SegmentInfos segments) {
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
