// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.List;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.jspecify.annotations.Nullable;

/**
 * A search or an update to replay.
 *
 * @param kind the row of the report in which it is counted
 * @param path the handler, such as {@code /select}
 * @param updateJson the body of an update in Solr's JSON format, or null for a search
 */
public record Request(String kind, String path, SolrParams params, @Nullable String updateJson) {
  /** Creates a search. */
  public Request(String kind, String path, SolrParams params) {
    this(kind, path, params, null);
  }

  /** Creates an update that ends with a soft commit and waits for the new searcher. */
  public static Request update(String kind, String json) {
    return new Request(kind, "/update", new ModifiableSolrParams().set("softCommit", true), json);
  }

  public boolean isUpdate() {
    return updateJson != null;
  }

  /** Takes the parameters as name, value, name, value. */
  public static Request of(String kind, String path, String... namesAndValues) {
    ModifiableSolrParams params = new ModifiableSolrParams();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      params.add(namesAndValues[i], namesAndValues[i + 1]);
    }
    return new Request(kind, path, params);
  }

  /** Returns every value of a parameter, which may be none. */
  public List<String> values(String name) {
    String[] values = params.getParams(name);
    return values == null ? List.of() : List.of(values);
  }

  /** The request as Solr would log it, which is the form that training reads. */
  public String toLogLine() {
    return "webapp=/solr path="
        + path
        + " params={"
        + params.toQueryString().substring(1)
        + "} status=0 QTime=0";
  }

  @Override
  public String toString() {
    return path + "?" + params;
  }
}
