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
import java.util.Map;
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
    assertEquals(home.toRealPath().resolve("configsets/common/conf/main.xml"), core.solrconfig());
    assertEquals(home.resolve("cores/a/fast/data/index.20250101"), core.index());
    assertEquals(Map.of("disk", "fast"), core.properties());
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
