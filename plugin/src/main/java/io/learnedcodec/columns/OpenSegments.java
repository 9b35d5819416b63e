// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentReader;
import org.jspecify.annotations.Nullable;

/**
 * Knows the segments of the newest reader, and every open reader that may have been given a column.
 * It forgets a reader as soon as that closes, so it never keeps one from being garbage collected.
 */
final class OpenSegments {
  private final Map<IndexReader.CacheKey, SegmentView> views = new ConcurrentHashMap<>();
  private final Map<String, Segment> segments = new ConcurrentHashMap<>();
  private final Runnable onClose;
  private volatile @Nullable Map<Segment, SegmentView> current;

  OpenSegments(Runnable onClose) {
    this.onClose = onClose;
  }

  /** Returns null unless the reader shows a segment as it is. The caller must hold it open. */
  @Nullable SegmentView viewOf(LeafReader reader) {
    IndexReader.CacheHelper helper = reader.getReaderCacheHelper();
    if (helper == null) {
      return null;
    }
    SegmentView view = views.get(helper.getKey());
    return view != null ? view : attach(reader, helper);
  }

  private @Nullable SegmentView attach(LeafReader reader, IndexReader.CacheHelper helper) {
    // A wrapper that shares its delegate's cache key promises to have the same content.
    if (!(FilterLeafReader.unwrap(reader) instanceof SegmentReader bare)
        || bare.getReaderCacheHelper().getKey() != helper.getKey()) {
      return null;
    }
    SegmentCommitInfo info = bare.getSegmentInfo();
    String commitId = info.getId() == null ? null : HexFormat.of().formatHex(info.getId());
    Segment segment = segments.computeIfAbsent(ColumnId.segmentIdOf(info), Segment::new);
    SegmentView view = new SegmentView(segment, commitId);
    // This comes first, because another thread can take a column as soon as it finds the view.
    segment.openViews.add(view);
    SegmentView earlier = views.putIfAbsent(helper.getKey(), view);
    if (earlier != null) {
      segment.openViews.remove(view);
      return earlier;
    }
    helper.addClosedListener(this::detach);
    return view;
  }

  private void detach(IndexReader.CacheKey key) {
    SegmentView view = views.remove(key);
    if (view != null) {
      view.reader = null;
      view.segment.openViews.remove(view);
      onClose.run();
    }
  }

  /** Makes this the newest reader. The caller must hold it open. */
  synchronized void setReader(IndexReader reader) {
    Map<Segment, SegmentView> newest = new LinkedHashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentView view = viewOf(leaf.reader());
      if (view != null) {
        // The segment may have been forgotten just as a request was attaching this view.
        segments.putIfAbsent(view.segment.id, view.segment);
        view.reader = leaf.reader();
        newest.put(view.segment, view);
      }
    }
    current = newest;
  }

  /** The newest reader's segments, or null before there is one. A new reader makes a new map. */
  @Nullable Map<Segment, SegmentView> current() {
    return current;
  }

  boolean isCurrent(Segment segment) {
    Map<Segment, SegmentView> newest = current;
    return newest != null && newest.containsKey(segment);
  }

  Collection<Segment> all() {
    return segments.values();
  }

  /** Forgets and returns the segments that have left the index and have no reader any more. */
  synchronized List<Segment> removeGone() {
    List<Segment> gone =
        all().stream()
            .filter(segment -> segment.openViews.isEmpty() && !isCurrent(segment))
            .toList();
    gone.forEach(segment -> segments.remove(segment.id));
    return gone;
  }
}
