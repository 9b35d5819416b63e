// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.codec.Learned912PostingsFormat;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.solr.config.ConfigLines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.jspecify.annotations.Nullable;

/**
 * Finds what would keep a core from loading if the plugin's jar and config lines were gone.
 *
 * @lucene.internal
 */
public final class JarRemoval {

  private JarRemoval() {}

  /**
   * Returns a message for each obstacle that says how to remove it. The list is empty if the jar
   * can be removed.
   */
  public static List<String> obstacles(SolrCore core, boolean enabled, List<SegmentState> segments)
      throws IOException {
    List<String> obstacles = new ArrayList<>();
    long learned = segments.stream().filter(SegmentState::needsJar).count();
    if (enabled) {
      obstacles.add("The codec is enabled. Set enabled=false, reload and refresh.");
    } else if (learned > 0) {
      obstacles.add("Learned segments remain: " + learned + ". Refresh to rewrite them.");
    } else {
      for (String commit : learnedCommits(core)) {
        obstacles.add(
            "The commit "
                + commit
                + " has learned segments. Followers hold an old commit for some seconds, so ask"
                + " again. If it stays, refresh. If it still stays, delete any snapshot of it, let"
                + " the deletionPolicy keep only one commit, restart the node and refresh.");
      }
    }
    IndexSchema schema = core.getLatestSchema();
    for (FieldType type : schema.getFieldTypes().values()) {
      if (type.getClass().getName().startsWith(ConfigLines.PACKAGE)
          || isOurs(type.getPostingsFormat())) {
        obstacles.add("The schema's field type '" + type.getTypeName() + "' uses the plugin.");
      }
    }
    Stream.concat(
            schema.getFields().values().stream(), Stream.of(schema.getDynamicFieldPrototypes()))
        .filter(field -> isOurs(field.getPostingsFormat()))
        .filter(field -> !isOurs(field.getType().getPostingsFormat()))
        .forEach(
            field ->
                obstacles.add("The schema's field '" + field.getName() + "' uses the plugin."));
    return obstacles;
  }

  /** Whether a schema's {@code postingsFormat} is the plugin's. */
  public static boolean isOurs(@Nullable String postingsFormat) {
    return Learned912PostingsFormat.NAME.equals(postingsFormat);
  }

  /**
   * Returns the commits that have learned segments. All of them matter, because an {@code
   * IndexWriter} reads every commit in the directory when it opens.
   */
  private static List<String> learnedCommits(SolrCore core) throws IOException {
    CoreWriter.dropOldCommits(core);
    return core.withSearcher(searcher -> learnedCommits(searcher.getRawReader().directory()));
  }

  private static List<String> learnedCommits(Directory index) throws IOException {
    List<String> commits = new ArrayList<>();
    for (String file : index.listAll()) {
      if (file.startsWith(IndexFileNames.SEGMENTS + "_") && hasLearnedSegment(index, file)) {
        commits.add(file);
      }
    }
    return commits;
  }

  private static boolean hasLearnedSegment(Directory index, String commit) throws IOException {
    try {
      return SegmentInfos.readCommit(index, commit).asList().stream()
          .anyMatch(segment -> LearnedCodec.isLearned(segment.info));
    } catch (IOException e) {
      if (Arrays.asList(index.listAll()).contains(commit)) {
        throw e;
      }
      // A later commit has just replaced it.
      return false;
    }
  }
}
