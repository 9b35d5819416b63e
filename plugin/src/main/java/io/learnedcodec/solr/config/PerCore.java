// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.config;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrInfoBean;

/**
 * Finds what the plugins of a core share. Solr informs them in no fixed order, so the first one
 * that asks creates the object and leaves it in the core's registry of beans.
 *
 * @lucene.internal
 */
public final class PerCore {
  private PerCore() {}

  /** Returns the core's bean of this name, which is created and registered if there is none. */
  public static <T extends SolrInfoBean> T get(
      SolrCore core, String name, Class<T> type, Supplier<T> create) {
    Map<String, SolrInfoBean> beans = core.getInfoRegistry();
    synchronized (beans) {
      SolrInfoBean found = beans.get(name);
      if (type.isInstance(found)) {
        return type.cast(found);
      }
      T created = create.get();
      core.registerInfoBean(name, created);
      return created;
    }
  }
}
