// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.profiles.LearnedCore;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.refresh.IndexSurvey;
import io.learnedcodec.solr.refresh.ReplicaRole;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.core.SolrCore;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.util.RefCounted;

/**
 * Checks a core for missing configuration and for a missing profile. These are reported in the
 * status, and never keep a core from loading.
 */
final class SetupChecks {
  private SetupChecks() {}

  static List<String> missing(SolrCore core, LearnedCore learned) {
    boolean wantsCodec = learned.hasCodecFactory() || ConfigLines.hasMergePolicy(core);
    if (!wantsCodec && ConfigLines.hasSearchComponent(core)) {
      // The search components without the codec are a complete setup.
      return List.of();
    }
    List<String> missing = new ArrayList<>();
    if (!learned.hasCodecFactory()) {
      missing.add(
          "No learned segments are written without "
              + ConfigLines.CODEC_FACTORY
              + " in solrconfig.xml.");
    }
    if (!ConfigLines.hasMergePolicy(core)) {
      missing.add(
          "No refresh can run without "
              + ConfigLines.MERGE_POLICY
              + " in the indexConfig of solrconfig.xml.");
    }
    return List.copyOf(missing);
  }

  static List<String> warnings(SolrCore core) {
    List<String> paths = ConfigLines.handlerPaths(core);
    return paths.size() < 2
        ? List.of()
        : List.of(
            "A core needs only one LearnedHandler. All of "
                + paths
                + " use the settings of the first.");
  }

  /**
   * Detects an index that was restored or copied without its profile. The warning goes into the
   * store, so that it remains after the segments that revealed the loss are merged away. This never
   * blocks.
   */
  static void checkForLostProfile(SolrCore core, ProfileStore store) {
    if (store.isUntrained() && hasSegmentWithProfile(core) && !ReplicaRole.copiesSegments(core)) {
      store.warnIfUntrained(
          "Segments were written for a profile, but "
              + ProfileStore.PROFILE_FILE
              + " is missing. The core goes on without it: train again, or import one.");
    }
  }

  private static boolean hasSegmentWithProfile(SolrCore core) {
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
