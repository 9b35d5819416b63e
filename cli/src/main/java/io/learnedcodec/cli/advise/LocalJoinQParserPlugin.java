// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.JoinQParserPlugin;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/**
 * Solr's join parser without its one method that calls another host. Macros and references can hide
 * that method from any look at a request's text, but not from the parser.
 */
public final class LocalJoinQParserPlugin extends JoinQParserPlugin {
  @Override
  public QParser createParser(
      String query, @Nullable SolrParams local, SolrParams params, SolrQueryRequest request) {
    if (local != null && "crossCollection".equals(local.get("method"))) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST, "a cross-collection join would reach another host");
    }
    return super.createParser(query, local, params, request);
  }
}
