// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoreFolderTest {
  @TempDir Path home;

  private void write(String path, String text) throws IOException {
    Files.createDirectories(home.resolve(path).getParent());
    Files.writeString(home.resolve(path), text);
  }

  @Test
  void followsASharedConfigsetAMovedDataFolderAndAReplicatedIndex() throws IOException {
    write("cores/a/core.properties", "name=shop\nconfigSet=common\nconfig=main.xml\ndisk=fast\n");
    write(
        "configsets/common/conf/main.xml", "<config><dataDir>${disk:slow}/data</dataDir></config>");
    write("cores/a/fast/data/index.properties", "index=index.20250101");
    write("cores/a/fast/data/index.20250101/segments_3", "");

    CoreFolder core = CoreFolder.locate(home.resolve("cores/a"), null);

    assertEquals("shop", core.name());
    assertEquals(home.toRealPath().resolve("configsets/common"), core.config().root());
    assertEquals("main.xml", core.config().name());
    assertEquals(home.resolve("cores/a/fast/data/index.20250101"), core.index());
    assertEquals("fast shop", core.config().resolve("${disk} ${solr.core.name}"));
  }

  @Test
  void aCloudReplicaNeedsItsConfigsetAndTakesItsCollectionsLogLines() throws IOException {
    write("r1/core.properties", "name=shop_shard1_replica_n1\ncollection=shop\n");
    write("r1/data/index/segments_1", "");
    write("downloaded/solrconfig.xml", "<config/>");

    CliException e =
        assertThrows(CliException.class, () -> CoreFolder.locate(home.resolve("r1"), null));
    assertTrue(e.getMessage().contains("downconfig"), e.getMessage());
    assertEquals(
        List.of("shop_shard1_replica_n1", "shop"),
        CoreFolder.locate(home.resolve("r1"), home.resolve("downloaded")).loggedNames());
  }

  @Test
  void followsTheNodesSettingsForConfigsetsDataAndJars() throws IOException {
    write(
        "solr.xml",
        """
        <solr>
          <str name="configSetBaseDir">${sets:elsewhere}</str>
          <str name="solrDataHome">disk</str>
          <str name="sharedLib">jars</str>
          <int name="maxBooleanClauses">${solr.max.booleanClauses:5000}</int>
        </solr>
        """);
    write("a/core.properties", "name=shop\nconfigSet=${unset:common}\nconfig=sub/main.xml");
    write(
        "elsewhere/common/conf/sub/main.xml",
        "<config><lib dir='../../more' regex='b.*'/></config>");
    write("disk/a/data/index/segments_1", "");
    for (String jar : List.of("lib/a", "lib/learned-codec-1", "jars/j", "more/b", "more/c")) {
      write(jar + ".jar", "");
    }

    CoreFolder core = CoreFolder.locate(home.resolve("a"), null);
    CoreJars.copy(core, List.of(), home.resolve("copied"));

    assertEquals(home.toRealPath().resolve("disk/a/data/index"), core.index());
    assertEquals(5000, core.home().maxBooleanClauses().orElseThrow());
    assertEquals(
        Set.of("0-a.jar", "1-j.jar", "2-b.jar"), Set.of(home.resolve("copied").toFile().list()));
  }

  @Test
  void aDataFolderMayBeNamedAfterTheCore() throws IOException {
    write("shop/core.properties", "");
    write(
        "shop/conf/solrconfig.xml",
        "<config><dataDir>${solr.core.instanceDir}/../disk/${solr.core.name}</dataDir></config>");
    write("disk/shop/index/segments_1", "");
    assertEquals(
        home.resolve("disk/shop/index"),
        CoreFolder.locate(home.resolve("shop"), null).index().normalize());
  }
}
