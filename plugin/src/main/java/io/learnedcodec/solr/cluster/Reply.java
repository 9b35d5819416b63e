// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.cluster;

import java.util.Objects;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.jspecify.annotations.Nullable;

/**
 * What a peer answered, or else why it did not.
 *
 * @lucene.internal
 */
public record Reply(Peer peer, NamedList<?> values, @Nullable SolrException failure) {

  static Reply of(Peer peer, NamedList<?> values) {
    return new Reply(peer, values, null);
  }

  static Reply failed(Peer peer, String reason) {
    return failed(peer, new SolrException(ErrorCode.SERVICE_UNAVAILABLE, reason));
  }

  static Reply failed(Peer peer, Throwable cause) {
    String reason = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    SolrException failure =
        cause instanceof SolrException known
            ? known
            : new SolrException(ErrorCode.SERVER_ERROR, reason, cause);
    return new Reply(peer, new SimpleOrderedMap<>(), failure);
  }

  /** The same values, as those of a call that did not achieve its end. */
  public Reply asFailure(String reason) {
    return new Reply(peer, values, new SolrException(ErrorCode.SERVER_ERROR, reason));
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
