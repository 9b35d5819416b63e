// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import io.learnedcodec.columns.ColumnFolder;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.FilterPopularity;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.Usage;
import io.learnedcodec.solr.compat.UnmeteredBean;
import io.learnedcodec.solr.config.PerCore;
import io.learnedcodec.solr.control.SearchControl;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.AbstractSolrEventListener;
import org.apache.solr.core.CloseHook;
import org.apache.solr.core.DirectoryFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.core.SolrEventListener;
import org.apache.solr.search.SolrIndexSearcher;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A core's columns and the caches of its segments. A component may ask for them as soon as it is
 * informed of the core, but no column is built unless {@link #start} is called.
 *
 * <p>The store follows the core's searchers and nothing else. So it needs to know nothing about
 * where segments come from: a flush, a merge, replication and a shard split all look alike.
 *
 * @lucene.internal
 */
public final class CoreColumns implements UnmeteredBean {
  private static final Logger log = LoggerFactory.getLogger(MethodHandles.lookup().lookupClass());

  private static final String NAME = "learnedColumns";

  private final SolrCore core;
  private final NodeColumns node;
  private final SharedStore shared;
  private final boolean hasLocalFiles;
  private final List<SegmentCache<?, ?>> caches = new CopyOnWriteArrayList<>();
  private volatile boolean isStarted;

  private CoreColumns(SolrCore core) {
    this.core = core;
    this.node = NodeColumns.of(core.getCoreContainer());
    DirectoryFactory directories = core.getDirectoryFactory();
    this.hasLocalFiles = directories.isPersistent() && !directories.isSharedStorage();
    // Without local files the data folder may be a URL. The path then only identifies the core.
    Path parent = hasLocalFiles ? Path.of(core.getDataDir()) : core.getInstancePath();
    this.shared = node.acquire(core, parent.resolve(ColumnFolder.NAME).normalize());
    SearchControl.of(core).onSwitchOff(this::discardAll);
    core.addCloseHook(
        new CloseHook() {
          @Override
          public void preClose(SolrCore closing) {
            release();
          }

          @Override
          public void postClose(SolrCore closed) {
            // Only now have the warming searchers stopped, which may have added to the caches.
            caches.forEach(SegmentCache::clear);
          }
        });
  }

  /** Returns the core's one instance. */
  public static CoreColumns of(SolrCore core) {
    return PerCore.get(core, NAME, CoreColumns.class, () -> new CoreColumns(core));
  }

  /** Returns the core's instance, or null if no component has asked for one. */
  public static @Nullable CoreColumns find(SolrCore core) {
    return core.getInfoRegistry().get(NAME) instanceof CoreColumns columns ? columns : null;
  }

  /** Returns true if the core has the one line, which allows it to keep data for each segment. */
  public boolean isStarted() {
    return isStarted;
  }

  public ColumnStore store() {
    return shared.store;
  }

  /** The budget that all cores of the node share. Close your leases when the core closes. */
  public HeapBudget heap() {
    return node.heap;
  }

  public FilterPopularity filters() {
    return shared.filters;
  }

  /** Returns a new cache, which is emptied when the core closes or a check finds a difference. */
  public <K, V> SegmentCache<K, V> newSegmentCache() {
    SegmentCache<K, V> cache = new SegmentCache<>(node.heap);
    caches.add(cache);
    return cache;
  }

  /** Builds columns for each searcher from now on. Call it while the core is being informed. */
  public void start(CacheSettings settings) {
    node.setHeapLimit(core, settings.heapBytes());
    filters().setIgnoresTraffic(settings.columns().ignoreTraffic());
    ColumnStatus.addGauges(SearchControl.of(core), store(), heap());
    isStarted = true;
    if (!hasLocalFiles) {
      return;
    }
    store().configure(settings.columns());
    store().recheck();
    SolrEventListener listener =
        new AbstractSolrEventListener(core) {
          @Override
          public void newSearcher(SolrIndexSearcher next, @Nullable SolrIndexSearcher previous) {
            store().setReader(next.getIndexReader());
          }
        };
    core.registerFirstSearcherListener(listener);
    core.registerNewSearcherListener(listener);
  }

  /** Lets a profile's counts decide, together with those of the requests since the core loaded. */
  public void learnFrom(QueryProfile profile) {
    Usage usage = profile.usage();
    store().learnFrom(usage);
    filters().setLearnedRequests(filter -> usage.requestsFor(FilterKeys.cacheKeyOf(filter)));
  }

  /** Returns the section {@code columns} of {@code status}, or null if none are built. */
  public @Nullable NamedList<Object> status(boolean brief) {
    return isStarted ? ColumnStatus.describe(store(), heap(), hasLocalFiles, brief) : null;
  }

  private void discardAll() {
    store().discardAll();
    caches.forEach(SegmentCache::clear);
  }

  private void release() {
    boolean isLastUser = node.release(core);
    boolean isLeaving = isStarted && hasLocalFiles && isReplacedByACoreWithoutColumns();
    if (isLeaving) {
      store().discardAll();
    }
    if (isLastUser) {
      store().close();
    }
    if (isLeaving) {
      try {
        store().deleteFiles();
      } catch (IOException e) {
        log.warn("Could not remove {}. It can be deleted by hand.", shared.folder, e);
      }
    }
  }

  /** After a reload the old core closes last, so it can tell that the line has been taken out. */
  @SuppressWarnings("deprecation") // The other ways to find a core may load one, or wait for one.
  private boolean isReplacedByACoreWithoutColumns() {
    return core.getCoreContainer().getCores().stream()
        .filter(other -> other != core && other.getDataDir().equals(core.getDataDir()))
        .map(CoreColumns::find)
        .anyMatch(columns -> columns == null || !columns.isStarted);
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public String getDescription() {
    return "The columns and caches that are kept for each segment";
  }

  @Override
  public Category getCategory() {
    return Category.CACHE;
  }
}
