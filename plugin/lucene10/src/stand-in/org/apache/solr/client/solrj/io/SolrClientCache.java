// SPDX-License-Identifier: Apache-2.0
package org.apache.solr.client.solrj.io;

import java.io.Closeable;
import org.apache.solr.client.solrj.impl.HttpSolrClientBase;

/**
 * Among the jars that Maven finds, stands in for the class of solr-solrj-streaming 10.0.0, which a
 * node makes as it starts. It caches nothing, so streaming expressions and cross-collection joins
 * do not work.
 */
public class SolrClientCache implements Closeable {
  public SolrClientCache(HttpSolrClientBase unused) {}

  public void setDefaultZKHost(String unused) {}

  @Override
  public void close() {}
}
