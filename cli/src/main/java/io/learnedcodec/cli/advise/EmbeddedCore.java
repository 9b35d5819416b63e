// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import io.learnedcodec.cli.compat.Responses;
import io.learnedcodec.cli.replay.Request;
import io.learnedcodec.config.PluginLines;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.util.ContentStreamBase;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.response.SolrQueryResponse;
import org.jspecify.annotations.Nullable;

/** Runs requests on one loaded core as Solr's dispatcher would, but without HTTP. */
final class EmbeddedCore {
  private final SolrCore core;
  private final ComponentTimer timer = new ComponentTimer();
  private final Commits commits = new Commits();

  /** The core's container keeps it open. */
  EmbeddedCore(SolrCore core) {
    this.core = core;
  }

  SolrCore solr() {
    return core;
  }

  /** Returns the response to a search, without its header. */
  byte[] search(Request search) throws IOException {
    try (SolrQueryRequestBase request = newRequest(search, "GET")) {
      timer.start(core.getRequestHandler(search.path()), request);
      try {
        return execute(request, () -> timer.enter(ComponentTimer.WRITING));
      } finally {
        timer.stop();
      }
    }
  }

  void commit() throws IOException {
    try (SolrQueryRequestBase request = newRequest(Commits.REQUEST, "POST")) {
      commits.commit(request);
    }
  }

  /**
   * Calls the plugin's handler, with the file {@code body} as the request's body if it is given.
   */
  @SuppressWarnings("deprecation") // Solr 9 has no other way to give a handler a body.
  byte[] administer(@Nullable Path body, String... params) throws IOException {
    Request call = Request.of("", PluginLines.HANDLER, params);
    try (SolrQueryRequestBase request = newRequest(call, body == null ? "GET" : "POST")) {
      if (body != null) {
        ContentStreamBase stream =
            new ContentStreamBase() {
              @Override
              public InputStream getStream() throws IOException {
                return Files.newInputStream(body);
              }
            };
        stream.setContentType("text/plain");
        request.setContentStreams(List.of(stream));
      }
      return execute(request, () -> {});
    }
  }

  Map<String, Long> nanosByComponent() {
    return timer.nanos();
  }

  private SolrQueryRequestBase newRequest(Request request, String method) {
    SolrQueryRequestBase local =
        new SolrQueryRequestBase(core, new ModifiableSolrParams(request.params())) {};
    local.getContext().put(CommonParams.PATH, request.path());
    local.getContext().put("httpMethod", method);
    return local;
  }

  /** Also writes the response out, because that is when Solr loads the stored fields. */
  private byte[] execute(SolrQueryRequest request, Runnable beforeWriting) throws IOException {
    SolrQueryResponse response = new SolrQueryResponse();
    SolrRequestInfo.setRequestInfo(new SolrRequestInfo(request, response));
    try {
      core.execute(core.getRequestHandler(request.getPath()), request, response);
      Exception failure = response.getException();
      if (failure != null) {
        throw new SolrException(SolrException.ErrorCode.UNKNOWN, failure.getMessage(), failure);
      }
      beforeWriting.run();
      response.removeResponseHeader(); // It holds the time taken.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Responses.write(request, response, bytes);
      return bytes.toByteArray();
    } finally {
      SolrRequestInfo.clearRequestInfo();
    }
  }
}
