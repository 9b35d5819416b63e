// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.refresh.ReplicaRole;
import java.util.ArrayList;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.cloud.Aliases;
import org.apache.solr.common.cloud.ClusterState;
import org.apache.solr.common.params.CollectionAdminParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.servlet.HttpSolrCall;
import org.apache.solr.servlet.SolrRequestParsers;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the core, collection or alias name that a request was sent to. Whichever name it used, a
 * request applies to the collection of the core that received it.
 *
 * <p>Solr puts the collections that it resolved into the {@code collection} parameter. If an alias
 * has the same name as a collection, as it does after a reindexing, Solr resolves the alias even
 * for a request that names one of that collection's cores. This class detects that case.
 *
 * @lucene.internal
 */
public final class RequestTarget {
  private final SolrCore core;
  private final @Nullable String ownCollection;
  private final @Nullable String resolvedCollection;
  private final @Nullable String sentCollection;
  private final List<String> path;

  /** Reads the target of a request. A request that was made inside the JVM has no path. */
  public RequestTarget(SolrQueryRequest req) {
    core = req.getCore();
    ownCollection = core.getCoreDescriptor().getCollectionName();
    resolvedCollection = req.getParams().get(CollectionAdminParams.COLLECTION);
    HttpSolrCall call = req.getHttpSolrCall();
    sentCollection =
        call == null
            ? resolvedCollection
            : SolrRequestParsers.parseQueryString(call.getReq().getQueryString())
                .get(CollectionAdminParams.COLLECTION);
    path = call == null ? List.of() : StrUtils.splitSmart(call.getReq().getRequestURI(), '/');
  }

  /** Throws an exception if the request is for anything but the core's own collection. */
  public void requireOwnCollection() {
    if (ReplicaRole.isSynthetic(core)) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "This core only routes searches. Name the collection in the path.");
    }
    if (resolvedCollection != null
        && !resolvedCollection.equals(ownCollection)
        && !namesCoreBehindAlias()) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "A request covers the one collection in its path. Send one to each of: "
              + resolvedCollection);
    }
  }

  private boolean namesCoreBehindAlias() {
    return ownCollection != null
        && path.contains(core.getName())
        && (sentCollection == null || sentCollection.equals(ownCollection))
        && core.getCoreContainer().getAliases().hasAlias(ownCollection);
  }

  /**
   * Returns the collection that is hidden by an alias of the same name, if the request came through
   * such an alias. Returns null otherwise.
   */
  public @Nullable String hiddenCollection() {
    if (ownCollection == null || path.contains(core.getName())) {
      return null;
    }
    Aliases aliases = core.getCoreContainer().getAliases();
    List<String> names = new ArrayList<>(sentCollection == null ? path : List.of(sentCollection));
    names.removeIf(
        name ->
            name.equals(ownCollection) || !aliases.resolveAliases(name).contains(ownCollection));
    return names.stream().filter(cluster()::hasCollection).findFirst().orElse(null);
  }

  /** Adds a warning to the response if there is a {@link #hiddenCollection}. */
  public void describe(NamedList<Object> response) {
    String hidden = hiddenCollection();
    if (hidden != null) {
      String exampleCore =
          cluster().getCollection(hidden).getSlices().stream()
              .flatMap(shard -> shard.getReplicas().stream())
              .findFirst()
              .map(replica -> ", such as " + replica.getCoreName())
              .orElse("");
      response.add(
          "warning",
          "'%1$s' is an alias of '%2$s', and this answer covers only that. The collection '%1$s' may need the jar too. Ask '%2$s' by its own name, and '%1$s' by one of its cores%3$s."
              .formatted(hidden, ownCollection, exampleCore));
    }
  }

  private ClusterState cluster() {
    return core.getCoreContainer().getZkController().getClusterState();
  }
}
