// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.compat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.solr.client.solrj.impl.XMLResponseParser;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.QueryResponseWriter;
import org.apache.solr.response.QueryResponseWriterUtil;
import org.apache.solr.response.SolrQueryResponse;

/** Writes and reads responses with the classes of Solr 9. */
public final class Responses {
  private Responses() {}

  /** Writes in the format that the request asks for. */
  public static void write(SolrQueryRequest request, SolrQueryResponse response, OutputStream out)
      throws IOException {
    QueryResponseWriter writer = request.getCore().getQueryResponseWriter(request);
    QueryResponseWriterUtil.writeQueryResponse(
        out, writer, request, response, writer.getContentType(request, response));
  }

  public static NamedList<Object> readXml(InputStream in) {
    return new XMLResponseParser().processResponse(in, "UTF-8");
  }
}
