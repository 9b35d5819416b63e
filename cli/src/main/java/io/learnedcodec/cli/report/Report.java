// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.learnedcodec.cli.StageCounts;
import io.learnedcodec.cli.replay.Agreement;
import java.util.List;
import java.util.Map;

/**
 * All that a comparison found. The names of its components, and of theirs, are the keys of {@code
 * --json}: scripts depend on them.
 *
 * @param verdict the finding in one or two sentences
 * @param recommendation the step that is worth taking
 * @param notReplayed the share of the logged searches that could not be replayed, by reason
 * @param stages what the copy with the one line served and passed on while it was timed
 * @param solrconfig the lines of every step that was measured, whether recommended or not
 */
public record Report(
    String subject,
    String verdict,
    Step recommendation,
    Agreement answers,
    Map<String, Double> notReplayed,
    Speed overall,
    List<Speed> kinds,
    TimeByComponent time,
    List<StageCounts> stages,
    List<Speed> lookups,
    List<FieldReport> fields,
    Cost cost,
    String solrconfig,
    Map<String, Long> dropped,
    List<String> notes,
    @JsonIgnore String codecLines,
    @JsonIgnore LineChart latencyChart) {

  /** What an operator can do. Each step includes the one before. */
  public enum Step {
    NOTHING,
    ONE_LINE,
    CODEC,
    CODEC_AND_TRAINING
  }

  /**
   * What the plugin costs. If only the one line was measured, the index is the same as stock's.
   *
   * @param rewriteSeconds the time to write the whole index with the codec on one thread
   * @param columnBytes the size of the columns that the one line has built
   */
  public record Cost(
      int documents,
      int segments,
      long stockBytes,
      long learnedBytes,
      double rewriteSeconds,
      long columnBytes) {}
}
