// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.profile.QueryProfile;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * How the cores were prepared for a comparison.
 *
 * @param subject what is being measured, for the report's heading
 * @param earlier the requests that were trained on
 * @param later the requests to time
 * @param profile what the learned copy was written for
 * @param rewrite how long writing the learned copy took
 * @param solrconfig the lines that install the plugin in this core
 * @param dropped what was left out of the log and the configuration, counted by reason
 * @param notes what a reader needs to know to judge the figures, a sentence each
 */
public record Trial(
    String subject,
    List<Request> earlier,
    List<Request> later,
    QueryProfile profile,
    Duration rewrite,
    String solrconfig,
    Map<String, Long> dropped,
    List<String> notes) {}
