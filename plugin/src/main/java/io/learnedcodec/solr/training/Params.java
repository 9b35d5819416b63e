// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.StrUtils;

/**
 * Reads parameters that a request may repeat, as Solr's own components do.
 *
 * @lucene.internal
 */
public final class Params {
  private Params() {}

  static List<String> values(SolrParams params, String name) {
    String[] values = params.getParams(name);
    return values == null ? List.of() : Arrays.asList(values);
  }

  /**
   * The unique keys that a request fetches. The phase of a distributed search that fetches fields
   * reads {@code ids}. Only to a real-time get does {@code id} mean anything.
   */
  public static List<String> ids(SolrParams params, boolean realTimeGet) {
    List<String> ids = new ArrayList<>(realTimeGet ? values(params, CommonParams.ID) : List.of());
    for (String list : values(params, ShardParams.IDS)) {
      ids.addAll(StrUtils.splitSmart(list, ",", true));
    }
    return ids;
  }
}
