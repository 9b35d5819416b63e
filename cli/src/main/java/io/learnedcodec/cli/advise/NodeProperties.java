// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.solr.common.util.EnvUtils;

/**
 * The system properties that describe the user's node. They tell how its configuration resolves. If
 * the embedded Solr saw them, it would write into that node's data home, and look for its modules.
 */
final class NodeProperties {
  static final String DATA_HOME = "solr.data.home";

  private NodeProperties() {}

  /**
   * Takes them out of this JVM's properties. Call it before any other use of Solr: when {@link
   * EnvUtils} is loaded, it makes properties of variables such as {@code SOLR_DATA_HOME}.
   */
  static Map<String, String> takeOut() {
    Set<String> given = new HashSet<>(System.getProperties().stringPropertyNames());
    given.remove(DATA_HOME);
    Map<String, String> taken = new HashMap<>(EnvUtils.getProperties());
    taken.keySet().removeAll(given);
    taken.keySet().forEach(System::clearProperty);
    return taken;
  }
}
