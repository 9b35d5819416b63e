// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.compat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.solr.client.solrj.response.XMLResponseParser;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;

/** Writes and reads responses with the classes of Solr 10. */
public final class Responses {
  private Responses() {}

  /** Writes in the format that the request asks for. */
  public static void write(SolrQueryRequest request, SolrQueryResponse response, OutputStream out)
      throws IOException {
    request.getResponseWriter().write(out, request, response);
  }

  public static NamedList<Object> readXml(InputStream in) throws IOException {
    return new XMLResponseParser().processResponse(in, "UTF-8");
  }
}
