// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import org.apache.solr.common.params.SolrParams;

/** The parameters of a refresh. */
record RefreshOptions(boolean dryRun, boolean await, double minGain, long maxBytes) {

  static RefreshOptions from(SolrParams params, HandlerSettings settings) {
    Arguments given = Arguments.ofRequest(params);
    double noLimit = HandlerSettings.MAX_MEGABYTES;
    return new RefreshOptions(
        given.flag(Action.DRY_RUN, false),
        given.flag(Action.WAIT, false),
        given.number(Action.MIN_GAIN, settings.minGain(), 0, 1),
        given.megabytes(Action.MAX_MB, noLimit, 0, noLimit));
  }

  /** The same request, for one replica. */
  SolrParams toParams() {
    return Action.REFRESH
        .toParams()
        .set(Action.DRY_RUN, dryRun)
        .set(Action.MIN_GAIN, Double.toString(minGain))
        .set(Action.MAX_MB, Double.toString(Math.scalb((double) maxBytes, -20)));
  }
}
