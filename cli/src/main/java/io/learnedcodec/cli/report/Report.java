// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.learnedcodec.cli.replay.Agreement;
import java.util.List;
import java.util.Map;

/**
 * All that a comparison found. The names of its components, and of theirs, are the keys of {@code
 * --json}: scripts depend on them.
 */
public record Report(
    String subject,
    String verdict,
    Agreement answers,
    Speed overall,
    List<Speed> kinds,
    List<Speed> lookups,
    List<FieldReport> fields,
    Cost cost,
    String solrconfig,
    Map<String, Long> dropped,
    List<String> notes,
    @JsonIgnore LineChart latencyChart) {

  /** The size of the index before and after, and the time to rewrite all of it on one thread. */
  public record Cost(
      int documents, int segments, long stockBytes, long learnedBytes, double rewriteSeconds) {}
}
