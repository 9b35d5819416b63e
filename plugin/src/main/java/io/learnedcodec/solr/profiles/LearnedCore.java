// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.solr.compat.UnmeteredBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.solr.core.CloseHook;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrInfoBean;

/**
 * The state that a core's codec factory, request handler and search component share. Each of them
 * can be configured without the others, and Solr keeps no reference to the factory, so they find
 * this object in the core's info registry.
 *
 * @lucene.internal
 */
public final class LearnedCore implements UnmeteredBean {
  private static final String NAME = "learnedCodec";

  private final boolean hasCodecFactory;
  private final boolean enabled;
  private final LearnedFields fields;
  private final OpenStores stores;
  private final OpenStores.Lease lease;
  private final List<Runnable> closeCallbacks = new CopyOnWriteArrayList<>();

  private LearnedCore(
      SolrCore core, boolean hasCodecFactory, boolean enabled, LearnedFields fields) {
    this.hasCodecFactory = hasCodecFactory;
    this.enabled = enabled;
    this.fields = fields;
    this.stores = OpenStores.of(core.getCoreContainer());
    this.lease = stores.acquire(Path.of(core.getDataDir()), core::getName);
  }

  /**
   * Loads the core's profile and keeps it open until the core closes. The codec factory calls this,
   * because Solr initializes it before the handler and the component.
   */
  public static LearnedCore open(SolrCore core, boolean enabled, LearnedFields fields) {
    return register(core, true, enabled, fields);
  }

  /**
   * Returns the instance that the codec factory opened. Without a factory, the core still learns a
   * profile but writes stock segments, as if the codec were disabled.
   */
  public static LearnedCore of(SolrCore core) {
    Map<String, SolrInfoBean> beans = core.getInfoRegistry();
    synchronized (beans) {
      return beans.get(NAME) instanceof LearnedCore learned
          ? learned
          : register(core, false, false, LearnedFields.ALL);
    }
  }

  private static LearnedCore register(
      SolrCore core, boolean hasCodecFactory, boolean enabled, LearnedFields fields) {

    LearnedCore learned = new LearnedCore(core, hasCodecFactory, enabled, fields);
    core.getInfoRegistry().put(NAME, learned);
    core.addCloseHook(
        new CloseHook() {
          @Override
          public void preClose(SolrCore closing) {
            try {
              learned.closeCallbacks.forEach(Runnable::run);
            } finally {
              learned.stores.release(learned.lease);
            }
          }
        });
    return learned;
  }

  /** Registers a callback that runs when the core closes, before the profile store is released. */
  public void beforeClose(Runnable stop) {
    closeCallbacks.add(stop);
  }

  public boolean hasCodecFactory() {
    return hasCodecFactory;
  }

  /** Returns true if new segments are written with the learned codec. */
  public boolean enabled() {
    return enabled;
  }

  public LearnedFields fields() {
    return fields;
  }

  public ProfileStore store() {
    return lease.store();
  }

  /** Returns true if the core was swapped or renamed since the last call to {@link #followName}. */
  public boolean isRenamed() {
    return lease.isRenamed();
  }

  /**
   * If the core was renamed and has no profile, copies the profile of the core that had its name.
   */
  public void followName() {
    if (isRenamed()) {
      stores.followNames();
    }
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
}
