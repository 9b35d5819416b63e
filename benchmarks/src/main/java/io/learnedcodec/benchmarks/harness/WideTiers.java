// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import io.learnedcodec.config.SolrConfigXml;
import org.w3c.dom.Element;

/** A merge policy that lets 20 segments stand, where Solr 9's lets 10 and Solr 10's lets 8. */
public final class WideTiers {
  private WideTiers() {}

  /** Takes a configuration that has no merge policy yet. */
  public static void addTo(SolrConfigXml config) {
    Element policy = config.add(config.child(config.root(), "indexConfig"), "mergePolicyFactory");
    policy.setAttribute("class", "org.apache.solr.index.TieredMergePolicyFactory");
    Element perTier = config.add(policy, "double");
    perTier.setAttribute("name", "segmentsPerTier");
    perTier.setTextContent("20");
  }
}
