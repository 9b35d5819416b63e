// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static io.learnedcodec.it.harness.Json.assertComplete;
import static io.learnedcodec.it.harness.Json.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.solr.common.util.Utils;
import org.apache.solr.security.Sha256AuthenticationProvider;
import org.junit.jupiter.api.function.Executable;

/** Basic authentication with rule-based authorization, and what each user may do. */
public final class Access {
  private static final List<String> USERS =
      List.of("admin", "editor", "operator", "viewer", "searcher");

  private final String password = UUID.randomUUID().toString();

  public byte[] securityJson() {
    String hash = Sha256AuthenticationProvider.getSaltedHashedValue(password);
    return Utils.toJSON(
        Map.of(
            "authentication",
            Map.of(
                "class",
                "solr.BasicAuthPlugin",
                "blockUnknown",
                true,
                "credentials",
                USERS.stream().collect(Collectors.toMap(user -> user, user -> hash))),
            "authorization",
            Map.of(
                "class", "solr.RuleBasedAuthorizationPlugin",
                "user-role", USERS.stream().collect(Collectors.toMap(user -> user, user -> user)),
                "permissions",
                    List.of(
                        Map.of("name", "read", "role", USERS),
                        Map.of("name", "config-read", "role", List.of("admin", "editor", "viewer")),
                        Map.of(
                            "name", "config-edit", "role", List.of("admin", "editor", "operator")),
                        Map.of("name", "all", "role", "admin")))));
  }

  public SolrHttp clientOf(String user, SolrProcess node) {
    String credentials =
        Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    return new SolrHttp(node.url(), Map.of("Authorization", "Basic " + credentials));
  }

  /** Leaves the index with an empty profile. */
  public void assertEnforced(SolrProcess node, String name) throws IOException {
    try (SolrHttp editing = clientOf("editor", node);
        SolrHttp operating = clientOf("operator", node);
        SolrHttp viewing = clientOf("viewer", node);
        SolrHttp searching = clientOf("searcher", node)) {
      Index editor = new Index(editing, name);
      Index viewer = new Index(viewing, name);
      assertComplete(editor.train("secret"));
      byte[] profile = editor.export();

      assertRefused(401, "", () -> new Index(node.http(), name).status());
      assertRefused(403, "", () -> new Index(searching, name).status());
      assertComplete(viewer.status());
      assertFalse(viewer.status().toString().contains("secret"));
      List<Executable> changes =
          List.of(
              viewer::export,
              viewer::refresh,
              () -> viewer.status("follow", "true"),
              () -> viewer.train("w1"),
              () -> viewer.post("reset"),
              () -> viewer.upload("profile", profile),
              () -> viewer.post("sync", "isShard", "true", "step", "VERSION"));
      changes.forEach(change -> assertRefused(403, "", change));
      assertEquals(50, editor.weightOf("body", "secret"), 1);

      Index operator = new Index(operating, name);
      assertRefused(403, "", operator::status);
      assertComplete(operator.refresh("minGain", "0"));
      assertFalse(assertComplete(operator.status("follow", "true")).toString().contains("fields"));
      assertComplete(editor.upload("profile", profile));
      assertComplete(editor.post("reset"));
    }
  }
}
