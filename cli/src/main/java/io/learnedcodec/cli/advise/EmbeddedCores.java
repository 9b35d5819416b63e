// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.columns.CoreColumns;
import io.learnedcodec.solr.training.SearchRoutes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.NodeConfig;
import org.apache.solr.core.PluginBag;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.ExportHandler;
import org.apache.solr.handler.MoreLikeThisHandler;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.search.SolrCache;
import org.jspecify.annotations.Nullable;

/**
 * The copies of a core, in a Solr inside this process that listens on no port. That Solr is
 * standalone with an empty {@code allowUrls}, so it refuses to send a search to any shard.
 */
final class EmbeddedCores implements Cores, Closeable {
  private final Path home;
  private final CoreFolder original;
  private final List<Variant> variants;
  private final Dictionaries dictionaries;
  private final CoreContainer container;
  private final Map<Variant, EmbeddedCore> loaded = new EnumMap<>(Variant.class);
  private final Map<Variant, IndexSnapshot> snapshots = new EnumMap<>(Variant.class);
  private final List<String> trainingNotes = new ArrayList<>();

  /** Starts with no core. Each gets the jars in {@code home/lib}. */
  EmbeddedCores(Path home, CoreFolder original, List<Variant> variants, Dictionaries dictionaries)
      throws IOException {
    this.home = home;
    this.original = original;
    this.variants = variants;
    this.dictionaries = dictionaries;
    // Nothing here needs the v2 API, which is slow to start and warns on standard error.
    // Solr 9 reads the first property, and Solr 10 the second.
    System.setProperty("disable.v2.api", "true");
    System.setProperty("solr.api.v2.enabled", "false");
    // Solr looks for cores in this folder, and must not find a core.properties that was copied.
    Path noCores = Files.createDirectories(home.resolve("no-cores"));
    container =
        new CoreContainer(
            new NodeConfig.NodeConfigBuilder("advise", home)
                .setCoreRootDirectory(noCores.toString())
                .setBooleanQueryMaxClauseCount(original.home().maxBooleanClauses().orElse(null))
                .build());
    container.load();
    container.setCoreConfigService(new CopyConfigSets(container, original.config()));
  }

  /** Loads a core from its folder, with an empty index if there is none. */
  void load(Variant variant) {
    Map<String, String> properties = Map.of("schema", original.config().schema());
    try {
      SolrCore core = container.create(variant.core(), instanceDir(variant), properties, false);
      loaded.put(variant, new EmbeddedCore(core));
    } catch (RuntimeException | LinkageError e) {
      throw LoadFailure.explain(e);
    }
  }

  /** Loads a core on the index in the folder {@code index}, which is moved into the core. */
  void takeIndex(Variant variant, Path index) throws IOException {
    removeIndex(variant);
    Files.move(index, indexDir(variant));
    loadForReplay(variant);
  }

  /** Loads cores on the last commit in {@code index}, which is neither copied nor changed. */
  void shareIndex(List<Variant> readers, Path index) throws IOException {
    IndexSnapshot snapshot = new IndexSnapshot(index);
    for (Variant variant : readers) {
      snapshots.put(variant, snapshot);
      removeIndex(variant);
      SnapshotDirectoryFactory.register(container, indexDir(variant), snapshot);
      loadForReplay(variant);
    }
  }

  private void removeIndex(Variant variant) throws IOException {
    if (loaded.remove(variant) != null) {
      container.unload(variant.core());
    }
    IOUtils.rm(indexDir(variant));
  }

  private void loadForReplay(Variant variant) throws IOException {
    dictionaries.copyTo(instanceDir(variant).resolve("data"));
    load(variant);
    Commits.preventMerges(solr(variant));
    dictionaries.buildMissing(solr(variant));
  }

  private EmbeddedCore core(Variant variant) {
    return Objects.requireNonNull(loaded.get(variant));
  }

  private SolrCore solr(Variant variant) {
    return core(variant).solr();
  }

  /** Returns the codec with which this core would write a segment now. */
  Codec codec(Variant variant) {
    return solr(variant).getCodec();
  }

  /** Says which handler each request gets. The result is valid until the stock core is reloaded. */
  SearchRoutes routes(@Nullable String fallback) {
    return new SearchRoutes(solr(Variant.STOCK), fallback);
  }

  /** Whether a handler runs searches that write nothing and end by themselves. It stays lazy. */
  boolean onlyReads(String name) {
    SolrCore core = solr(Variant.STOCK);
    PluginBag.PluginHolder<SolrRequestHandler> holder =
        core.getRequestHandlers().getRegistry().get(name);
    if (holder == null) {
      return false;
    }
    try {
      Class<?> type =
          holder.isLoaded()
              ? holder.get().getClass()
              : core.getResourceLoader().findClass(holder.getClassName(), SolrRequestHandler.class);
      return MoreLikeThisHandler.class.isAssignableFrom(type)
          || (SearchHandler.class.isAssignableFrom(type)
              && !ExportHandler.class.isAssignableFrom(type));
    } catch (SolrException | LinkageError classNotFound) {
      return false;
    }
  }

  @Override
  public List<Variant> variants() {
    return variants;
  }

  @Override
  public Answer send(Variant variant, Request request) throws IOException {
    if (request.isUpdate()) {
      core(variant).commit();
      return Answer.of(new byte[0]);
    }
    try {
      return Answer.of(core(variant).search(request));
    } catch (RuntimeException | StackOverflowError e) {
      return Answer.refused(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (LinkageError e) {
      throw LoadFailure.explain(e);
    }
  }

  @Override
  public QueryProfile train(Variant variant, Path log) throws IOException {
    try {
      byte[] answer = core(variant).administer(log, "action", "train");
      trainingNotes.clear();
      trainingNotes.addAll(Json.texts(new ObjectMapper().readTree(answer).path("notes")));
      return ProfileFile.fromBytes(core(variant).administer(null, "action", "profile"));
    } catch (SolrException e) {
      throw new CliException("training failed: " + e.getMessage(), e);
    }
  }

  /** Returns what the latest training said that it had left out. */
  List<String> trainingNotes() {
    return List.copyOf(trainingNotes);
  }

  @Override
  public JsonNode status(Variant variant) throws IOException {
    byte[] answer = core(variant).administer(null, "action", "status", "brief", "true");
    return new ObjectMapper().readTree(answer).at("/replicas/0");
  }

  @Override
  public Map<String, Long> nanosByComponent(Variant variant) {
    return core(variant).nanosByComponent();
  }

  @Override
  public Set<String> replacedComponents() {
    PluginBag<SearchComponent> components = solr(Variant.COMPONENT).getSearchComponents();
    return components.keySet().stream()
        .filter(components::isLoaded)
        .filter(name -> components.get(name).getClass().getName().startsWith(PluginLines.PACKAGE))
        .collect(Collectors.toSet());
  }

  /** Empties Solr's caches, and the plugin's on the heap. Its columns hold no results, and stay. */
  @Override
  public void clearCaches() {
    HeapBudget heap = CoreColumns.of(solr(Variant.COMPONENT)).heap();
    long budget = heap.maxBytes();
    heap.setMaxBytes(0);
    heap.setMaxBytes(budget);
    for (Variant variant : variants) {
      solr(variant).getInfoRegistry().values().stream()
          .filter(SolrCache.class::isInstance)
          .forEach(cache -> ((SolrCache<?, ?>) cache).clear());
    }
  }

  @Override
  public Path instanceDir(Variant variant) {
    return home.resolve(variant.core());
  }

  @Override
  public Directory openIndex(Variant variant) throws IOException {
    IndexSnapshot snapshot = snapshots.get(variant);
    return snapshot == null
        ? Cores.super.openIndex(variant)
        : snapshot.overlay(new ByteBuffersDirectory());
  }

  @Override
  public void close() throws IOException {
    // After Ctrl-C, a pending interrupt would cut the shutdown short and leave threads writing.
    boolean interrupted = Thread.interrupted();
    container.shutdown();
    IOUtils.close(Set.copyOf(snapshots.values()));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
