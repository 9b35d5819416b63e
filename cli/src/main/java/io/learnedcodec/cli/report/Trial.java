// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.profile.QueryProfile;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the cores were prepared for a comparison.
 *
 * @param subject what is being measured, for the report's heading
 * @param earlier the requests to warm up and train on
 * @param later the requests to time
 * @param codec null if only the one line is measured
 * @param dropped what was left out of the log and the configuration, counted by reason
 * @param notReplayed the share of the logged searches that is in neither list, by reason
 * @param notes what a reader needs to know to judge the figures, a sentence each
 */
public record Trial(
    String subject,
    List<Request> earlier,
    List<Request> later,
    @Nullable Codec codec,
    Map<String, Long> dropped,
    Map<String, Double> notReplayed,
    List<String> notes) {

  /**
   * How the trained copy was written.
   *
   * @param profile what it was written for
   * @param rewrite how long that took
   * @param lines the lines of {@code solrconfig.xml} that install the codec in this core
   */
  public record Codec(QueryProfile profile, Duration rewrite, String lines) {}
}
