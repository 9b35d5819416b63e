// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.refresh.IndexSurvey;
import io.learnedcodec.solr.refresh.ReplicaRole;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;

/** Notices an index that was restored or copied without the profile that it was written for. */
final class LostProfile {
  private LostProfile() {}

  /** Leaves a warning in the store, which outlasts the segments that tell. Waits for nothing. */
  static void check(SolrCore core, ProfileStore store) {
    if (store.isBlank() && namesProfile(core) && !ReplicaRole.copiesSegments(core)) {
      store.warnIfBlank(
          "Segments were written for a profile, but "
              + ProfileStore.PROFILE_FILE
              + " is missing. The core goes on without it: train again, or import one.");
    }
  }

  private static boolean namesProfile(SolrCore core) {
    RefCounted<SolrIndexSearcher> searcher = core.getRegisteredSearcher();
    if (searcher == null) {
      return false;
    }
    try {
      return IndexSurvey.segmentsOf(searcher.get().getRawReader()).stream()
          .map(segment -> LearnedCodec.profileId(segment.getSegmentInfo().info))
          .anyMatch(id -> id != null && !id.equals(QueryProfile.empty().id()));
    } finally {
      searcher.decref();
    }
  }
}
