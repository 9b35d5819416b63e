// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.config.ConfigLines;
import io.learnedcodec.solr.profiles.LearnedCore;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.core.SolrCore;

/** Tells what an incomplete solrconfig.xml lacks, and what that costs. None of it stops a core. */
final class Setup {
  private Setup() {}

  static List<String> missing(SolrCore core, LearnedCore learned) {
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
}
