// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.LogShape;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.TimeSpan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.util.NamedList;

/**
 * The result of training on one log.
 *
 * @param delta the profile of this log alone, to be added to the core's profile
 * @param ledger the ledger that was given, with this log added
 * @param notes what was assumed or left out, in sentences
 * @lucene.internal
 */
public record TrainingResult(
    QueryProfile delta, LogLedger ledger, LogSummary summary, List<String> notes) {

  /** Adds counts and line numbers to a response. It never adds the text of a line. */
  public void addTo(NamedList<Object> response) {
    Map<String, Long> skipped = new LinkedHashMap<>();
    Map<String, Long> examples = new LinkedHashMap<>();
    summary
        .skipped()
        .forEach(
            (reason, count) -> {
              skipped.put(reason.key(), count.lines());
              examples.put(reason.key(), count.exampleLine());
            });
    response.add("learned", summary.searches());
    response.add("idFetches", summary.idFetches());
    response.add("lines", summary.lines());
    response.add("usedLines", summary.usedLines());
    response.add("skipped", skipped);
    response.add("exampleLines", examples);
    response.add("shapes", summary.shapes().stream().map(LogShape::label).toList());
    response.add("notes", notes);
    TimeSpan times = summary.times();
    if (times != null) {
      response.add("from", times.first().toString());
      response.add("to", times.last().toString());
    }
  }
}
