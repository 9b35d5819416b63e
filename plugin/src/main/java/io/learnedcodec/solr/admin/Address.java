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
 * The name by which a request came to a core. It covers that core's collection, whatever the name.
 *
 * <p>Solr puts the collections that it takes a request to mean into the parameter {@code
 * collection}. If an alias has the name of a collection, as after a reindexing, Solr takes even a
 * request for one of that collection's cores to mean the alias.
 *
 * @lucene.internal
 */
public final class Address {
  private final SolrCore core;
  private final @Nullable String own;
  private final @Nullable String resolved;
  private final @Nullable String sent;
  private final List<String> path;

  /** Reads the address of a request. One made inside the JVM has no path. */
  public Address(SolrQueryRequest req) {
    core = req.getCore();
    own = core.getCoreDescriptor().getCollectionName();
    resolved = req.getParams().get(CollectionAdminParams.COLLECTION);
    HttpSolrCall call = req.getHttpSolrCall();
    sent =
        call == null
            ? resolved
            : SolrRequestParsers.parseQueryString(call.getReq().getQueryString())
                .get(CollectionAdminParams.COLLECTION);
    path = call == null ? List.of() : StrUtils.splitSmart(call.getReq().getRequestURI(), '/');
  }

  /** Fails, with the remedy, if the request is for anything but the core's own collection. */
  public void requireOwnCollection() {
    if (ReplicaRole.isSynthetic(core)) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "This core only routes searches. Name the collection in the path.");
    }
    if (resolved != null && !resolved.equals(own) && !namesCoreBehindAlias()) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST,
          "A request covers the one collection in its path. Send one to each of: " + resolved);
    }
  }

  private boolean namesCoreBehindAlias() {
    return own != null
        && path.contains(core.getName())
        && (sent == null || sent.equals(own))
        && core.getCoreContainer().getAliases().hasAlias(own);
  }

  /** Another collection that has the name of the alias by which the request came, or null. */
  public @Nullable String hiddenCollection() {
    if (own == null || path.contains(core.getName())) {
      return null;
    }
    Aliases aliases = core.getCoreContainer().getAliases();
    List<String> names = new ArrayList<>(sent == null ? path : List.of(sent));
    names.removeIf(name -> name.equals(own) || !aliases.resolveAliases(name).contains(own));
    return names.stream().filter(cluster()::hasCollection).findFirst().orElse(null);
  }

  /** Tells which collection a response is about, if its address could mean another. */
  public void describe(NamedList<Object> response) {
    String hidden = hiddenCollection();
    if (hidden != null) {
      String way =
          cluster().getCollection(hidden).getSlices().stream()
              .flatMap(shard -> shard.getReplicas().stream())
              .findFirst()
              .map(replica -> ", such as " + replica.getCoreName())
              .orElse("");
      response.add(
          "warning",
          "'%1$s' is an alias of '%2$s', and this answer covers only that. The collection '%1$s' may need the jar too. Ask '%2$s' by its own name, and '%1$s' by one of its cores%3$s."
              .formatted(hidden, own, way));
    }
  }

  private ClusterState cluster() {
    return core.getCoreContainer().getZkController().getClusterState();
  }
}
