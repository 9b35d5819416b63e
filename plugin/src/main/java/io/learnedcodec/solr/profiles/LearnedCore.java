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
 * What a core's codec factory, handler and search component share. Each works without the others,
 * and Solr does not keep the factory, so they find this in the core's registry of beans.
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
  private final List<Runnable> users = new CopyOnWriteArrayList<>();

  private LearnedCore(
      SolrCore core, boolean hasCodecFactory, boolean enabled, LearnedFields fields) {
    this.hasCodecFactory = hasCodecFactory;
    this.enabled = enabled;
    this.fields = fields;
    this.stores = OpenStores.of(core.getCoreContainer());
    this.lease = stores.acquire(Path.of(core.getDataDir()), core::getName);
  }

  /** Loads the core's profile until the core closes. For the codec factory, which comes first. */
  public static LearnedCore open(SolrCore core, boolean enabled, LearnedFields fields) {
    return register(core, true, enabled, fields);
  }

  /** What the codec factory has opened. A core without one learns as if it were disabled. */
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
              learned.users.forEach(Runnable::run);
            } finally {
              learned.stores.release(learned.lease);
            }
          }
        });
    return learned;
  }

  /** Names something that must stop before the profile is put away. */
  public void beforeClose(Runnable stop) {
    users.add(stop);
  }

  public boolean hasCodecFactory() {
    return hasCodecFactory;
  }

  /** Whether new segments are learned ones. */
  public boolean enabled() {
    return enabled;
  }

  public LearnedFields fields() {
    return fields;
  }

  public ProfileStore store() {
    return lease.store();
  }

  /** Whether a swap or a rename has given the core a name that it has yet to follow. */
  public boolean isRenamed() {
    return lease.isRenamed();
  }

  /** Gives a core that has no profile the one of its new name, if it has been renamed. */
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
