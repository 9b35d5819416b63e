// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import io.learnedcodec.it.harness.Access;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Permissions on a standalone node. {@link CloudIT} holds a collection to the same rules. */
class AccessIT {
  @Test
  void onlyAnEditorMayChangeOrExportTheProfile(@TempDir Path folder) throws IOException {
    Access access = new Access();
    try (SolrProcess node = Nodes.standalone(folder.resolve("node"))) {
      Nodes.installJar(node);
      Files.write(node.home().resolve("security.json"), access.securityJson());
      Config.learned().writeTo(node.home().resolve("main/conf"));
      Files.createFile(node.home().resolve("main/core.properties"));
      access.assertEnforced(node.start(), "main");
    }
  }
}
