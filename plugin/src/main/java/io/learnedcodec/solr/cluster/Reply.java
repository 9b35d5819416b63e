// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/**
 * A peer's response to a call, or the reason why the call failed.
 *
 * @lucene.internal
 */
public record Reply(Peer peer, NamedList<?> values, @Nullable SolrException failure) {

  private static final Pattern WEB_PAGE = Pattern.compile("(?i)Expected mime type|<html");

  private static final class NoAnswer extends SolrException {
    private static final long serialVersionUID = 1L;

    NoAnswer(String reason) {
      super(ErrorCode.SERVICE_UNAVAILABLE, reason);
    }
  }

  static Reply of(Peer peer, NamedList<?> values) {
    return new Reply(peer, values, null);
  }

  static Reply failed(Peer peer, String reason) {
    return failed(peer, new SolrException(ErrorCode.SERVICE_UNAVAILABLE, reason));
  }

  static Reply failed(Peer peer, Throwable cause) {
    SolrException failure =
        cause instanceof SolrException known
            ? known
            : new SolrException(ErrorCode.SERVER_ERROR, reasonOf(cause), cause);
    return new Reply(peer, new SimpleOrderedMap<>(), failure);
  }

  /**
   * Wraps the failure of a remote call. A request that is rejected before it reaches a handler gets
   * an HTML page, which is replaced here with a short message.
   */
  static Reply failedRemotely(Peer peer, Throwable cause) {
    if (!(cause instanceof SolrException answer)) {
      return unreachable(peer, reasonOf(cause));
    }
    String message = reasonOf(answer);
    if (!WEB_PAGE.matcher(message).find()) {
      return failed(peer, answer);
    }
    ErrorCode code = ErrorCode.getErrorCode(answer.code());
    return failed(
        peer,
        switch (answer.code()) {
          case 401, 403 ->
              new SolrException(code, "The replica's node denies this user the request.");
          // Servlet containers return these codes for a POST to a path that has no handler.
          case 400, 404, 405 ->
              new SolrException(
                  ErrorCode.NOT_FOUND,
                  "The replica is gone or has no LearnedHandler. If it exists, reload the collection.");
          default ->
              new SolrException(
                  code, "The replica's node answered with status " + answer.code() + ".");
        });
  }

  static Reply unreachable(Peer peer, String reason) {
    return failed(peer, new NoAnswer(reason));
  }

  private static String reasonOf(Throwable cause) {
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }

  /** Whether the peer's node gave no answer at all, not even a refusal. */
  boolean isUnreachable() {
    return failure instanceof NoAnswer;
  }

  /** Returns a reply with the same values, marked as failed. */
  public Reply asFailure(ErrorCode code, String reason) {
    return new Reply(peer, values, new SolrException(code, reason));
  }

  public boolean succeeded() {
    return failure == null;
  }

  /** The values, if the peer answered. Otherwise throws its failure. */
  public NamedList<?> require() {
    if (failure != null) {
      throw failure;
    }
    return values;
  }

  public NamedList<Object> describe() {
    NamedList<Object> entry = peer.describe();
    if (failure != null) {
      entry.add("error", failure.getMessage());
    }
    values.forEach((key, value) -> entry.add(key, value));
    return entry;
  }
}
