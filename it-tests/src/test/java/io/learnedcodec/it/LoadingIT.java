// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.JarPlace;
import io.learnedcodec.it.harness.Nodes;
import io.learnedcodec.node.SolrProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Learned segments that a node without modules wrote, after the jar has moved or a module has been
 * turned on. {@link CloudIT} has the jar in a sharedLib and in a module of its own.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LoadingIT {
  private static final int DOCS = 300;

  private Path home;
  private int starts;

  @BeforeAll
  void writeLearnedSegmentsWithoutModules(@TempDir Path folder) throws IOException {
    home = folder.resolve("node");
    Path jar = Nodes.installJar(JarPlace.HOME_LIB.folder(home));
    try (SolrProcess node = start(List.of())) {
      Core.create(node, "stock", Config.stock()).addSegments(0, DOCS, 1);
      Core.create(node, "learned", Config.learned()).addSegments(0, DOCS, 1);
      Core unconfigured = Core.create(node, "unconfigured", Config.learned());
      unconfigured.addSegments(0, DOCS, 1);
      Config.stock().writeTo(unconfigured.conf());
    }
    Files.delete(jar);
  }

  /** Each takes a start of Solr, so only the long runs try them all. */
  static Stream<Arguments> setups() {
    if (Boolean.getBoolean("loading.all")) {
      return Stream.of(JarPlace.values())
          .flatMap(place -> Stream.of(Arguments.of(place, false), Arguments.of(place, true)));
    }
    return Stream.of(
        Arguments.of(JarPlace.HOME_LIB, true), Arguments.of(JarPlace.INSTALL_LIB, true));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void segmentsAreReadAndRewritten(JarPlace place, boolean otherModule) throws IOException {
    List<String> modules = new ArrayList<>();
    if (place == JarPlace.OWN_MODULE) {
      modules.add(JarPlace.MODULE);
    }
    if (otherModule) {
      modules.add(Nodes.OTHER_MODULE);
    }
    Path jar = Nodes.installJar(place.folder(home));
    try (SolrProcess node = start(modules)) {
      Core stock = new Core(node, "stock");
      Core learned = new Core(node, "learned");
      learned.assertAnswersAs(stock);
      new Core(node, "unconfigured").assertAnswersAs(stock);

      useAndCloseACopyInACoresLib(node);

      String profile = learned.train("w" + starts).at("/profile/id").asText();
      learned.refresh("minGain", "0");
      assertEquals(List.of(profile), learned.segments("profile"));
      // The handler knows a learned field only if Lucene read it with the handler's own classes.
      assertEquals(List.of("false"), learned.segments("stale"));
      learned.assertAnswersAs(stock);
    } finally {
      Files.delete(jar);
    }
  }

  private void useAndCloseACopyInACoresLib(SolrProcess node) throws IOException {
    Core core = new Core(node, "copy" + starts);
    Nodes.installJar(core.conf().resolveSibling("lib"));
    Config.learned().writeTo(core.conf());
    core.load();
    core.addSegments(0, 10, 1);
    assertEquals(List.of("true"), core.segments("learned"));
    core.unload();
  }

  private SolrProcess start(List<String> modules) throws IOException {
    starts++;
    return Nodes.standalone(home, modules).start();
  }
}
