// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.codec.RewriteSpace;
import io.learnedcodec.codec.SegmentFit;
import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.profiles.LearnedCore;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * Measures how well each segment of a core fits the profile. One such pass over the index is a
 * <em>survey</em>. A segment's result is cached until the profile changes.
 *
 * @lucene.internal
 */
public final class IndexSurvey {
  private record Key(BytesRef segmentId, String profileId) {}

  private final SolrCore core;
  private final LearnedCore learned;
  private Map<Key, SegmentFit> fits = Map.of();
  private volatile @Nullable List<SegmentState> latest;

  public IndexSurvey(SolrCore core, LearnedCore learned) {
    this.core = core;
    this.learned = learned;
  }

  /** The segments of the core's newest searcher. This neither flushes nor commits. */
  public List<SegmentState> current() throws IOException {
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      List<SegmentState> segments = of(searcher.get().getRawReader());
      latest = segments;
      return segments;
    } finally {
      searcher.decref();
    }
  }

  /** Plans a refresh of the segments of the core's newest searcher. */
  RefreshPlan plan(double minGain, long maxBytes) throws IOException {
    RefCounted<SolrIndexSearcher> searcher = core.getRealtimeSearcher();
    try {
      return plan(searcher.get().getRawReader(), minGain, maxBytes);
    } finally {
      searcher.decref();
    }
  }

  RefreshPlan plan(DirectoryReader reader, double minGain, long maxBytes) throws IOException {
    Map<String, SegmentReader> byName = new HashMap<>();
    segmentsOf(reader).forEach(segment -> byName.put(segment.getSegmentName(), segment));
    HotListBudget lists = learned.enabled() ? learned.fields().hotLists() : HotListBudget.NONE;
    return RefreshPlan.of(
        of(reader),
        minGain,
        maxBytes,
        name -> RewriteSpace.of(Objects.requireNonNull(byName.get(name)), lists));
  }

  /** What {@link #current} last returned, if it was ever called. */
  public @Nullable List<SegmentState> latest() {
    return latest;
  }

  public synchronized List<SegmentState> of(DirectoryReader reader) throws IOException {
    QueryProfile profile = learned.store().profile();
    Map<Key, SegmentFit> used = new HashMap<>();
    List<SegmentState> segments = new ArrayList<>();
    for (SegmentReader segment : segmentsOf(reader)) {
      Key key = new Key(new BytesRef(segment.getSegmentInfo().info.getId()), profile.id());
      SegmentFit fit = fits.get(key);
      if (fit == null) {
        fit = SegmentFit.of(segment, profile, learned.fields());
      }
      used.put(key, fit);
      segments.add(stateOf(segment, fit, profile));
    }
    fits = used;
    return segments;
  }

  public static List<SegmentReader> segmentsOf(DirectoryReader reader) {
    return reader.leaves().stream()
        .map(leaf -> (SegmentReader) FilterLeafReader.unwrap(leaf.reader()))
        .toList();
  }

  private SegmentState stateOf(SegmentReader segment, SegmentFit fit, QueryProfile profile)
      throws IOException {
    SegmentInfo info = segment.getSegmentInfo().info;
    boolean needsJar = LearnedCodec.isLearned(info);
    boolean rewriteDropsPlugin = needsJar;
    for (FieldInfo field : segment.getFieldInfos()) {
      // A schema can name the postings format, and so put it in a segment of the stock codec.
      if (JarRemoval.isOurs(field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY))) {
        SchemaField declared = core.getLatestSchema().getFieldOrNull(field.name);
        Terms terms = segment.terms(field.name);
        boolean present = terms != null && TermsLayout.of(terms) != null;
        needsJar |= present;
        rewriteDropsPlugin |=
            present && (declared == null || !JarRemoval.isOurs(declared.getPostingsFormat()));
      }
    }
    boolean misconfigured =
        learned.enabled()
            ? !LearnedCodec.isLearned(info) || !fit.followsSettings()
            : rewriteDropsPlugin;
    String profileId = fit.profileId();
    return new SegmentState(
        info.name,
        fit.codec(),
        profileId,
        segment.numDocs(),
        segment.getSegmentInfo().sizeInBytes(),
        needsJar,
        misconfigured,
        learned.enabled() && !profile.id().equals(profileId),
        fit.gain(),
        fit.fields());
  }
}
