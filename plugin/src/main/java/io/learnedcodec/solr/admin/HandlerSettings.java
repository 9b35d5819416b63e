// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.profiles.Retention;
import io.learnedcodec.solr.refresh.RefreshOptions;
import io.learnedcodec.solr.training.TrainingSettings;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apache.solr.core.PluginInfo;

/**
 * The handler's settings in solrconfig.xml.
 *
 * @param syncInterval how often samples are added to the profile and replicas check for a later
 *     version
 * @param minGain the share of a segment's lookup work that a rewrite must save
 * @param autoRefreshBytesPerDay how much the core may rewrite automatically; 0 disables automatic
 *     refreshes
 * @lucene.internal
 */
public record HandlerSettings(
    Retention retention,
    Duration syncInterval,
    double minGain,
    long autoRefreshBytesPerDay,
    TrainingSettings training) {

  private static final String HALF_LIFE_HOURS = "halfLifeHours";
  private static final String MAX_PROFILE_MB = "maxProfileMB";
  private static final String SYNC_SECONDS = "syncSeconds";
  private static final String AUTO_REFRESH = "autoRefreshMBPerDay";

  /**
   * Keys that Solr reads from any handler's settings or adds from {@code initParams}. The Config
   * API also puts a handler's attributes among its settings.
   */
  private static final Set<String> SOLRS_KEYS =
      Set.of(
          PluginInfo.DEFAULTS,
          PluginInfo.APPENDS,
          PluginInfo.INVARIANTS,
          "useParams",
          "startup",
          "httpCaching",
          "aggregateNodeLevelMetricsEnabled",
          "components",
          "first-components",
          "last-components");

  public static HandlerSettings from(Arguments settings) {
    Set<String> known = new HashSet<>(TrainingSettings.KEYS);
    known.addAll(
        Set.of(
            HALF_LIFE_HOURS, MAX_PROFILE_MB, SYNC_SECONDS, RefreshOptions.MIN_GAIN, AUTO_REFRESH));
    settings.rejectUnknown(known, SOLRS_KEYS::contains);
    double hours =
        settings.number(
            HALF_LIFE_HOURS, (double) Retention.DEFAULT.halfLife().toHours(), 0.0001, 1e6);
    Retention retention =
        new Retention(
            Duration.ofMillis((long) (hours * Duration.ofHours(1).toMillis())),
            settings.megabytes(
                MAX_PROFILE_MB, (double) (Retention.DEFAULT.maxBytes() >> 20), 1, 1024));
    return new HandlerSettings(
        retention,
        Duration.ofSeconds(settings.wholeNumber(SYNC_SECONDS, 300, 1, 86_400)),
        settings.number(RefreshOptions.MIN_GAIN, 0.1, 0, 1),
        settings.megabytes(AUTO_REFRESH, 0, 0, RefreshOptions.MAX_MEGABYTES),
        TrainingSettings.from(settings, retention.profileBytes()));
  }
}
