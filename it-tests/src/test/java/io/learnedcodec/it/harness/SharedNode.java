// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * A standalone node with the plugin, started once in each JVM for all tests that need no restart.
 * Each test makes cores of its own. Beside them is a stock core with the first {@link Corpus#SIZE}
 * documents.
 */
public final class SharedNode {
  private final Path home = Files.createTempDirectory("learned-node");
  private final SolrProcess process = Nodes.standalone(home);
  private int cores;

  /** Supplies the node to a constructor or a test. */
  public static final class Resolver implements ParameterResolver {
    /** Not in JUnit's store, which a build with several JVMs empties after every test class. */
    private static SharedNode node;

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == SharedNode.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return started();
    }

    private static synchronized SharedNode started() {
      if (node == null) {
        try {
          node = new SharedNode();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return node;
    }
  }

  private SharedNode() throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    Nodes.installJar(process);
    process.start();
    Core.create(process, "stock", Config.stock()).addSegments(0, Corpus.SIZE, 1);
  }

  public SolrProcess process() {
    return process;
  }

  public Index stock() {
    return new Index(process.http(), "stock");
  }

  public Core newCore(Config config) throws IOException {
    return Core.create(process, "core" + cores++, config);
  }

  /** A core whose segments stock Solr wrote, now running under {@code config}. */
  public Core coreOverStockSegments(int segments, Config config) throws IOException {
    Core core = newCore(Config.stock());
    core.addSegments(0, Corpus.SIZE, segments);
    core.reload(config);
    return core;
  }

  private void remove() {
    process.kill();
    FileUtils.deleteQuietly(home.toFile());
  }
}
