// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Json;
import io.learnedcodec.cli.compat.Responses;
import io.learnedcodec.cli.replay.Answer;
import io.learnedcodec.cli.replay.Cores;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.config.PluginLines;
import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.training.SearchRoutes;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.ContentStream;
import org.apache.solr.common.util.ContentStreamBase;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.NodeConfig;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.ExportHandler;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestHandler;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.SolrCache;
import org.jspecify.annotations.Nullable;

/**
 * The cores in a Solr inside this process, which listens on no port. It is standalone with an empty
 * {@code allowUrls}, so Solr itself refuses to send a search to any shard.
 */
final class EmbeddedCores implements Cores, Closeable {
  private final Path home;
  private final CoreFolder original;
  private final CoreContainer container;
  private final List<String> trainingNotes = new ArrayList<>();

  /** Starts with no core. Each gets the jars in {@code home/lib}. */
  EmbeddedCores(Path home, CoreFolder original) {
    this.home = home;
    this.original = original;
    // Nothing here needs the v2 API, which is slow to start and warns on standard error.
    // Solr 9 reads the first property, and Solr 10 the second.
    System.setProperty("disable.v2.api", "true");
    System.setProperty("solr.api.v2.enabled", "false");
    container =
        new CoreContainer(
            new NodeConfig.NodeConfigBuilder("advise", home)
                .setBooleanQueryMaxClauseCount(original.home().maxBooleanClauses().orElse(null))
                .build());
    container.load();
    container.setCoreConfigService(new CopyConfigSets(container, original.config()));
  }

  /** Loads a core from its folder, with an empty index if there is none. */
  void load(Variant variant) {
    Map<String, String> properties = Map.of("schema", original.config().schema());
    try {
      container.create(variant.core(), instanceDir(variant), properties, false);
    } catch (RuntimeException | LinkageError e) {
      throw LoadFailure.explain(e);
    }
  }

  /** The codec with which this core would write a segment now. */
  Codec codec(Variant variant) {
    try (SolrCore core = container.getCore(variant.core())) {
      return core.getCodec();
    }
  }

  /** Moves the folder {@code index} into the place of the core's own. */
  void replaceIndex(Variant variant, Path index) throws IOException {
    container.unload(variant.core());
    IOUtils.rm(indexDir(variant));
    Files.move(index, indexDir(variant));
    load(variant);
  }

  /** Says which handler each request gets. Valid until the stock core is next loaded. */
  SearchRoutes routes(@Nullable String fallback) {
    try (SolrCore core = container.getCore(Variant.STOCK.core())) {
      return new SearchRoutes(core, fallback);
    }
  }

  /** Whether a handler's requests are searches that write nothing and end by themselves. */
  boolean isSearchHandler(String name) {
    try (SolrCore core = container.getCore(Variant.STOCK.core())) {
      SolrRequestHandler handler = core.getRequestHandler(name);
      return handler instanceof SearchHandler && !(handler instanceof ExportHandler);
    } catch (SolrException | LinkageError lazilyLoaded) {
      throw LoadFailure.explain(lazilyLoaded);
    }
  }

  @Override
  public Answer send(Variant variant, Request request) throws IOException {
    try {
      return Answer.of(execute(variant, request, List.of()));
    } catch (RuntimeException | StackOverflowError e) {
      return Answer.refused(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (LinkageError e) {
      throw LoadFailure.explain(e);
    }
  }

  @Override
  public QueryProfile train(Variant variant, Path log) throws IOException {
    ContentStreamBase body =
        new ContentStreamBase() {
          @Override
          public InputStream getStream() throws IOException {
            return Files.newInputStream(log);
          }
        };
    body.setContentType("text/plain");
    try {
      byte[] answer =
          execute(variant, Request.of("", PluginLines.HANDLER, "action", "train"), List.of(body));
      trainingNotes.clear();
      trainingNotes.addAll(Json.texts(new ObjectMapper().readTree(answer).path("notes")));
      return ProfileFile.fromBytes(
          execute(variant, Request.of("", PluginLines.HANDLER, "action", "profile"), List.of()));
    } catch (SolrException e) {
      throw new CliException("training failed: " + e.getMessage(), e);
    }
  }

  /** What the latest training said that it had left out. */
  List<String> trainingNotes() {
    return List.copyOf(trainingNotes);
  }

  /** Runs a request and writes its response out, which is when Solr loads stored fields. */
  @SuppressWarnings("deprecation") // Solr 9 has no other way to give a handler a body.
  private byte[] execute(Variant variant, Request request, List<ContentStream> body)
      throws IOException {
    try (SolrCore core = container.getCore(variant.core());
        SolrQueryRequestBase local =
            new SolrQueryRequestBase(core, new ModifiableSolrParams(request.params())) {}) {
      local.getContext().put(CommonParams.PATH, request.path());
      local.getContext().put("httpMethod", body.isEmpty() ? "GET" : "POST");
      if (!body.isEmpty()) {
        local.setContentStreams(body);
      }
      SolrQueryResponse response = new SolrQueryResponse();
      SolrRequestInfo.setRequestInfo(new SolrRequestInfo(local, response));
      try {
        core.execute(core.getRequestHandler(request.path()), local, response);
        Exception failure = response.getException();
        if (failure != null) {
          throw new SolrException(SolrException.ErrorCode.UNKNOWN, failure.getMessage(), failure);
        }
        response.removeResponseHeader(); // It holds the time taken.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Responses.write(local, response, bytes);
        return bytes.toByteArray();
      } finally {
        SolrRequestInfo.clearRequestInfo();
      }
    }
  }

  @Override
  public void clearCaches() {
    for (Variant variant : Variant.values()) {
      try (SolrCore core = container.getCore(variant.core())) {
        core.getInfoRegistry().values().stream()
            .filter(SolrCache.class::isInstance)
            .forEach(cache -> ((SolrCache<?, ?>) cache).clear());
      }
    }
  }

  @Override
  public Path instanceDir(Variant variant) {
    return home.resolve(variant.core());
  }

  @Override
  public void close() {
    // After Ctrl-C, a pending interrupt would cut the shutdown short and leave threads writing.
    boolean interrupted = Thread.interrupted();
    container.shutdown();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
