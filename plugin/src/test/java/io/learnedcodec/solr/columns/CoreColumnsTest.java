// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.columns;

import static io.learnedcodec.solr.EmbeddedNode.oneLine;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.columns.ColumnFolder;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.FieldColumns;
import io.learnedcodec.columns.HeapBudget;
import io.learnedcodec.columns.LongsKind;
import io.learnedcodec.columns.SegmentCache;
import io.learnedcodec.solr.EmbeddedNode;
import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.solr.core.SolrCore;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A store's life in a core. */
@Timeout(300)
class CoreColumnsTest {
  private static final String AMPLE =
      "<int name='diskPercent'>1000</int><int name='columnMinDocs'>0</int>";

  private static EmbeddedNode node;

  private final LongsKind kind = new LongsKind();

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    node = new EmbeddedNode(home);
  }

  @AfterAll
  static void stop() throws IOException {
    node.close();
  }

  @Test
  void columnsFollowCommitsAndSurviveAReload() throws Exception {
    SolrCore core = createWithAColumn("follows", "");
    node.add("follows", 100, 200);
    assertColumns(2, core);
    assertColumns(2, node.reload("follows"));
    assertEquals(2, kind.builds.get());

    node.client().optimize("follows", true, true, 1);
    core = node.reload("follows");
    assertColumns(1, core);
    assertEquals(1, CoreColumns.of(core).status(true).get("count"));
  }

  @Test
  void takingTheLineOutRemovesTheFilesAtTheReload() throws Exception {
    Path folder = folderOf(createWithAColumn("leaves", ""));
    assertTrue(Files.exists(folder));
    node.configure("leaves", "");
    assertNull(CoreColumns.find(node.reload("leaves")));
    assertFalse(Files.exists(folder));
  }

  @Test
  void aBudgetOfNothingRemovesTheFiles() throws Exception {
    Path folder = folderOf(createWithAColumn("zero", ""));
    node.configure("zero", oneLine("<int name='diskPercent'>0</int>"));
    assertColumns(0, node.reload("zero"));
    assertFalse(Files.exists(folder));
  }

  @Test
  void anUnloadedCoreKeepsItsFilesButGivesItsHeapBack() throws Exception {
    SolrCore core = createWithAColumn("unloaded", "<int name='heapMB'>500</int>");
    HeapBudget heap = CoreColumns.of(core).heap();
    assertEquals(500L << 20, heap.maxBytes());
    long before = heap.usedBytes();
    SegmentCache<String, String> cache = CoreColumns.of(core).newSegmentCache();
    boolean isKept =
        core.withSearcher(
            searcher ->
                cache.put(searcher.getIndexReader().leaves().get(0).reader(), "k", "v", 99, 1, 1));
    assertTrue(isKept);

    node.cores().unload("unloaded");
    assertEquals(before, heap.usedBytes());
    assertEquals(CacheSettings.DEFAULT_HEAP_BYTES, heap.maxBytes());
    assertEquals(1, ColumnFolder.list(folderOf(core)).size());
  }

  @Test
  void anIndexInMemoryGetsNoFiles() throws Exception {
    SolrCore core =
        node.create(
            "memory",
            "<directoryFactory class='solr.ByteBuffersDirectoryFactory'/>"
                + "<indexConfig><lockType>single</lockType></indexConfig>"
                + oneLine(AMPLE));
    node.add("memory", 0, 100);
    assertColumns(0, core);
    assertNotNull(CoreColumns.of(core).status(true).get("warning"));
    assertFalse(Files.exists(folderOf(core)));
  }

  private SolrCore createWithAColumn(String name, String settings) throws Exception {
    SolrCore core = node.create(name, oneLine(AMPLE + settings));
    node.add(name, 0, 100);
    assertColumns(1, core);
    return core;
  }

  private static Path folderOf(SolrCore core) {
    return Path.of(core.getDataDir(), ColumnFolder.NAME);
  }

  /** Asks for the prices, waits for the builds, and checks the columns that there are then. */
  private void assertColumns(int expected, SolrCore core) throws Exception {
    ColumnStore store = CoreColumns.of(core).store();
    FieldColumns<LongBuffer> prices = store.use(kind, "price");
    while (store.pending() > 0) {
      Thread.sleep(5);
    }
    int found =
        core.withSearcher(
            searcher -> {
              int columns = 0;
              for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
                LongBuffer column = prices.get(leaf.reader());
                if (column != null) {
                  assertEquals(LongsKind.valuesOf(leaf.reader(), "price"), column);
                  columns++;
                }
              }
              return columns;
            });
    assertEquals(expected, found);
  }
}
