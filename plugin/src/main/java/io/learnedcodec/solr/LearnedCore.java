// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.LearnedFields;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.core.CloseHook;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrInfoBean;
import org.apache.solr.metrics.SolrMetricsContext;
import org.jspecify.annotations.Nullable;

/**
 * What a core's codec factory shares with its handler and search component. Solr does not keep the
 * factory, so they find this in the core's registry of beans.
 */
final class LearnedCore implements SolrInfoBean {
  private static final String NAME = "learnedCodec";

  private final boolean enabled;
  private final LearnedFields fields;
  private final ProfileStore store;
  private volatile @Nullable Runnable stopServices;

  private LearnedCore(boolean enabled, LearnedFields fields, ProfileStore store) {
    this.enabled = enabled;
    this.fields = fields;
    this.store = store;
  }

  /** Loads the core's profile, and keeps it until the core closes. */
  static LearnedCore open(SolrCore core, boolean enabled, LearnedFields fields) {
    OpenStores stores = OpenStores.of(core.getCoreContainer());
    Path dataDir = Path.of(core.getDataDir());
    LearnedCore learned = new LearnedCore(enabled, fields, stores.acquire(dataDir));
    core.getInfoRegistry().put(NAME, learned);
    core.addCloseHook(
        new CloseHook() {
          @Override
          public void preClose(SolrCore closing) {
            try {
              Optional.ofNullable(learned.stopServices).ifPresent(Runnable::run);
            } finally {
              stores.release(dataDir);
            }
          }
        });
    return learned;
  }

  /** Fails, with the remedy, if the core lacks the codec factory that {@code user} needs. */
  static LearnedCore of(SolrCore core, Class<?> user) {
    if (core.getInfoRegistry().get(NAME) instanceof LearnedCore learned) {
      return learned;
    }
    throw new SolrException(
        ErrorCode.SERVER_ERROR,
        user.getSimpleName()
            + " needs <codecFactory class=\""
            + LearnedCodecFactory.class.getName()
            + "\"/> in solrconfig.xml. To learn without writing learned segments, give that"
            + " factory <bool name=\"enabled\">false</bool>.");
  }

  /** Names what must stop before the profile is put away. A core has one such thing. */
  synchronized void beforeClose(Runnable stop) {
    if (stopServices != null) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR, "A core can have only one LearnedHandler. Remove the others.");
    }
    stopServices = stop;
  }

  /** Whether new segments are learned ones. */
  boolean enabled() {
    return enabled;
  }

  LearnedFields fields() {
    return fields;
  }

  ProfileStore store() {
    return store;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getDescription() {
    return "The query profile that new segments are laid out for";
  }

  @Override
  public Category getCategory() {
    return Category.CORE;
  }

  @Override
  public void initializeMetrics(SolrMetricsContext parentContext, String scope) {
    // The handler reports the metrics.
  }

  @Override
  public @Nullable SolrMetricsContext getSolrMetricsContext() {
    return null;
  }
}
