// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.solr.config.PluginVersion;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.Utils;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;

/**
 * Tells {@code learned-codec install} about a node's jar, before any configuration names the
 * plugin.
 *
 * <p>Solr has no API that lists a node's jars. But its Config API constructs a plugin before it
 * stores it, on the node that got the request, and if that fails it returns the exception's message
 * and stores nothing. So the command asks to add this component, whose constructor always throws
 * what it has found. A node without the jar refuses too, because it cannot load the class.
 *
 * @lucene.internal
 */
public final class InstallCheck extends SearchComponent {
  /**
   * The start of the message. A JSON object follows, with the jar's {@code version}, the {@code
   * node} in SolrCloud, and the {@code problem} if the jar cannot work.
   */
  public static final String ANSWER =
      "Not a fault, but the answer to a check by learned-codec install: ";

  /** Called by Solr. It never returns. */
  public InstallCheck(SolrCore core) {
    CoreContainer node = core.getCoreContainer();
    Map<String, String> findings = new LinkedHashMap<>();
    findings.put("version", PluginVersion.NUMBER);
    if (node.isZooKeeperAware()) {
      findings.put("node", node.getZkController().getNodeName());
    }
    Generation.mismatch()
        .or(() -> misplacement(node))
        .ifPresent(problem -> findings.put("problem", problem));
    throw new SolrException(ErrorCode.BAD_REQUEST, ANSWER + Utils.toJSONString(findings));
  }

  private static Optional<String> misplacement(CoreContainer node) {
    try {
      JarLocation.check(node.getResourceLoader().getClassLoader());
      return Optional.empty();
    } catch (SolrException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  @Override
  public void prepare(ResponseBuilder rb) {}

  @Override
  public void process(ResponseBuilder rb) {}

  @Override
  public String getDescription() {
    return "Checks a node's jar";
  }
}
