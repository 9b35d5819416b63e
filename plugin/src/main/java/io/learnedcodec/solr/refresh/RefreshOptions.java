// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import io.learnedcodec.solr.config.Arguments;
import java.util.Set;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;

/**
 * The parameters of a refresh.
 *
 * @lucene.internal
 */
public record RefreshOptions(boolean dryRun, boolean await, double minGain, long maxBytes) {

  /** Far beyond any index, and low enough that its bytes fit a long. */
  public static final double MAX_MEGABYTES = 1e12;

  /** The name of a parameter, and of the handler's setting that is its default. */
  public static final String MIN_GAIN = "minGain";

  private static final String WAIT = "wait";
  private static final String DRY_RUN = "dryRun";
  private static final String MAX_MB = "maxMB";

  /** The parameters that a refresh may carry. */
  public static final Set<String> KEYS =
      Set.of(CommonParams.DISTRIB, WAIT, DRY_RUN, MAX_MB, MIN_GAIN);

  public static RefreshOptions from(SolrParams params, double defaultMinGain) {
    Arguments given = Arguments.ofRequest(params);
    return new RefreshOptions(
        given.flag(DRY_RUN, false),
        given.flag(WAIT, false),
        given.number(MIN_GAIN, defaultMinGain, 0, 1),
        given.megabytes(MAX_MB, MAX_MEGABYTES, 0, MAX_MEGABYTES));
  }

  /** Returns the parameters to send to each replica. */
  public ModifiableSolrParams toParams() {
    return new ModifiableSolrParams()
        .set(DRY_RUN, dryRun)
        .set(MIN_GAIN, Double.toString(minGain))
        .set(MAX_MB, Double.toString(Math.scalb((double) maxBytes, -20)));
  }
}
