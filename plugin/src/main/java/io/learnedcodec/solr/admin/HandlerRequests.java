// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.profile.ProfileFile;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.solr.cluster.Peers;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.profiles.Retention;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.util.ArrayUtil;
import org.apache.solr.client.solrj.SolrRequest;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CollectionAdminParams;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.ContentStream;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.servlet.HttpSolrCall;
import org.apache.solr.servlet.SolrRequestParsers;

/**
 * Validates requests to the handler and reads their bodies.
 *
 * @lucene.internal
 */
public final class HandlerRequests {
  private static final String HTTP_METHOD = "httpMethod";

  /**
   * Parameters that control the response format, or that Solr and its clients add to any request.
   */
  private static final Set<String> SOLRS_PARAMS =
      Set.of(
          CommonParams.ACTION,
          CommonParams.WT,
          Peers.PATH_PARAM,
          "version",
          CommonParams.INDENT,
          CommonParams.OMIT_HEADER,
          CommonParams.HEADER_ECHO_PARAMS,
          CommonParams.HEADER_ECHO_HANDLER,
          "rid",
          CollectionAdminParams.COLLECTION,
          "json.nl");

  private HandlerRequests() {}

  /**
   * Returns true for a POST. A request made inside the JVM has no method, and counts as a POST if
   * it has a body.
   */
  public static boolean isPost(SolrQueryRequest req) {
    Object method = req.getContext().get(HTTP_METHOD);
    return method == null
        ? req.getContentStreams() != null
        : SolrRequest.METHOD.POST.name().equals(method.toString());
  }

  public static void requirePost(SolrQueryRequest req, Action action) {
    if (req.getContext().containsKey(HTTP_METHOD) && !isPost(req)) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "action=" + action.wireName() + " changes the core. Use POST.");
    }
  }

  /**
   * Rejects parameters that the action does not accept. That includes {@code stream.file} and
   * {@code stream.url}, so the handler never opens a file or URL that a request names.
   */
  public static void rejectUnknownParams(SolrParams params, Action action) {
    Arguments.ofRequest(params)
        .rejectUnknown(action.options(), key -> SOLRS_PARAMS.contains(key) || key.startsWith("_"));
  }

  /**
   * Throws an exception if an upload has no body.
   *
   * <p>That happens when the body is sent as a form, which is curl's default, because Solr then
   * parses it as parameters. Those parameters are discarded here. Otherwise a {@code wt} in an
   * uploaded log would choose the response format, and Solr would write the upload to its own log.
   */
  public static void requireBody(SolrQueryRequest req, SolrQueryResponse rsp) {
    if (req.getContentStreams() != null) {
      return;
    }
    HttpSolrCall call = req.getHttpSolrCall();
    if (call != null) {
      req.setParams(SolrRequestParsers.parseQueryString(call.getReq().getQueryString()));
    }
    rsp.getToLog().remove("params");
    throw new SolrException(
        ErrorCode.BAD_REQUEST,
        "The request has no body, or it was sent as a form. Name another content type, as in: curl"
            + " -H 'Content-Type: application/octet-stream' --data-binary @FILE URL");
  }

  @SuppressWarnings("deprecation") // Solr 9 gives a handler its body in no other way.
  public static InputStream openBody(SolrQueryRequest req) throws IOException {
    List<ContentStream> bodies =
        Stream.ofNullable(req.getContentStreams())
            .flatMap(all -> StreamSupport.stream(all.spliterator(), false))
            .toList();
    if (bodies.size() != 1) {
      throw new SolrException(ErrorCode.BAD_REQUEST, "Send one file in each request.");
    }
    return bodies.get(0).getStream();
  }

  public static QueryProfile readProfile(SolrQueryRequest req, Retention retention)
      throws IOException {
    // Accept a profile from a core with a somewhat higher limit. The store keeps only its
    // heaviest keys.
    int limit = (int) Math.min(2 * retention.maxBytes(), ArrayUtil.MAX_ARRAY_LENGTH - 1);
    byte[] bytes;
    try (InputStream body = openBody(req)) {
      bytes = body.readNBytes(limit + 1);
    }
    if (bytes.length > limit) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "The profile is over twice maxProfileMB. Raise that setting.");
    }
    try {
      return ProfileFile.fromBytes(bytes);
    } catch (IOException e) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "The body is not a profile as GET action=profile gives it, so nothing was changed: "
              + e.getMessage());
    }
  }
}
