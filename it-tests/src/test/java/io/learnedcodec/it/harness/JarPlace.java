// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import io.learnedcodec.node.PluginJar;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Path;

/** The folders from which a whole node loads jars. */
public enum JarPlace {
  HOME_LIB,
  INSTALL_LIB,
  SHARED_LIB,
  OWN_MODULE;

  /** The module that must be on for {@link #OWN_MODULE}. */
  public static final String MODULE = "learned-codec";

  public Path folder(Path home) {
    return switch (this) {
      case HOME_LIB -> home.resolve("lib");
      case INSTALL_LIB -> SolrProcess.installDir(home).resolve("lib");
      case SHARED_LIB -> home.resolve("shared");
      case OWN_MODULE -> Nodes.moduleLib(home, MODULE);
    };
  }

  /** Puts the jar for Solr 9 there, and returns its path. */
  public Path install(Path home) throws IOException {
    return PluginJar.install(folder(home));
  }
}
