// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.release;

import static io.learnedcodec.it.harness.Json.assertComplete;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.IndexProbe;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The index and the profiles that release 1.0 wrote, in a node with today's jar. */
@ExtendWith(SharedNode.Resolver.class)
class FromRelease1IT {
  private static final Path FROZEN = Path.of("../plugin/src/test/resources/io/learnedcodec");

  /** A third of the documents are deleted, which Solr would merge away at once. */
  private static final String KEEP_DELETED = "<double name='deletesPctAllowed'>50</double>";

  private static final Config STOCK =
      new Config(
          "",
          "<mergePolicyFactory class='org.apache.solr.index.TieredMergePolicyFactory'>"
              + KEEP_DELETED
              + "</mergePolicyFactory>",
          "",
          "");

  private static final Config LEARNED =
      Config.learned()
          .withMergePolicy(KEEP_DELETED)
          .withCodec(Config.HOT_LISTS_AT_ANY_SIZE)
          .withQueryComponent("");

  /** Each is a {@code q} with hits. */
  private static final List<String> SEARCHES =
      List.of(
          "body:0 body:13 body:24 body:5absent",
          "+body:0 +body:13 -body:24",
          "body:\"0 13\"~2",
          "body:12*",
          "body:130~1",
          "{!terms f=id}doc/1,doc/20,doc/300,doc/2999,doc/45,nothing",
          "time:3",
          "+body:0 +time:[300 TO *]",
          "grade:[1 TO 2]",
          "cube:[0,0,-9 TO 9,9,0]",
          "{!geofilt sfield=place pt=-70,-170 d=2000}");

  private final SharedNode node;

  FromRelease1IT(SharedNode node) {
    this.node = node;
  }

  @Test
  void itAnswersAsStockBeforeAndAfterARefreshToTheCurrentFormat() throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(FROZEN.resolve("codec/format-1.zip"))) {
      Core stock = layOut("stock-of-1.0", STOCK, archive.getPath("stock"));
      Core core = layOut("learned-of-1.0", LEARNED, archive.getPath("learned"));
      Files.copy(FROZEN.resolve("solr/profiles/format-1.profile"), core.profileFile());
      stock.load();
      core.load();

      assertEquals(List.of(), Json.items(core.replica().get("warnings")));
      assertEquals(2, core.weightOf("f", "fox"));
      assertEquals(Set.of("false"), areCurrent(core));
      assertSameAnswers(stock, core);

      // With the very profile that they were written for, only their format makes them stale.
      core.upload("profile", Files.readAllBytes(archive.getPath("profile")));
      assertEquals(List.of(core.profileId(), core.profileId()), core.segments("profile"));
      assertEquals(List.of("true", "true"), core.segments("stale"));
      assertComplete(core.refresh());

      assertEquals(List.of("false", "false"), core.segments("stale"));
      assertEquals(Set.of("true"), areCurrent(core));
      // The refresh dropped the deleted documents, which count in scores.
      stock.mergeFully();
      assertSameAnswers(stock, core);
    }
  }

  private Core layOut(String name, Config config, Path index) throws IOException {
    Core core = new Core(node.process(), name);
    try (InputStream schema = getClass().getResourceAsStream("frozen-schema.xml")) {
      Files.copy(schema, Files.createDirectories(core.conf()).resolve("schema.xml"));
    }
    config.writeTo(core.conf());
    PathUtils.copyDirectory(index, Files.createDirectories(core.indexDir()));
    return core;
  }

  private static void assertSameAnswers(Core stock, Core core) throws IOException {
    long served = core.replica().at("/search/served").asLong();
    for (String search : SEARCHES) {
      String[] params = {"q", search, "fl", "id,score", "rows", "30", "sort", "score desc,id asc"};
      JsonNode expected = stock.get("/select", params).get("response");
      assertFalse(expected.get("docs").isEmpty(), search);
      assertEquals(expected, core.get("/select", params).get("response"), search);
    }
    assertTrue(core.replica().at("/search/served").asLong() > served);
  }

  private static Set<String> areCurrent(Core core) throws IOException {
    return IndexFiles.ask(core.indexDir(), IndexProbe.Question.FORMATS_ARE_CURRENT);
  }
}
