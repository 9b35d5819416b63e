// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import java.util.List;
import org.apache.solr.handler.RequestHandlerBase;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.ValueSourceParser;
import org.apache.solr.security.AuthorizationContext;

/** Lists the parsers and functions of the node's Solr, which need not be that of the tests' JVM. */
public final class ShippedNames extends RequestHandlerBase {
  @Override
  public void handleRequestBody(SolrQueryRequest request, SolrQueryResponse response) {
    response.add("parsers", List.copyOf(QParserPlugin.standardPlugins.keySet()));
    response.add("functions", List.copyOf(ValueSourceParser.standardValueSourceParsers.keySet()));
  }

  @Override
  public String getDescription() {
    return "Lists the names of Solr's query parsers and functions";
  }

  @Override
  public Name getPermissionName(AuthorizationContext request) {
    return Name.READ_PERM;
  }
}
