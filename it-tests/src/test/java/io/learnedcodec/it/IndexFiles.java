// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.node.PluginJar;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** Checks an index folder from outside Solr. */
final class IndexFiles {
  private IndexFiles() {}

  /** Runs CheckIndex in a JVM that has only Lucene's core jar and the plugin's. */
  static void assertClean(Path index) throws Exception {
    Path lucene =
        Path.of(CheckIndex.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process check =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                lucene + File.pathSeparator + PluginJar.location(),
                CheckIndex.class.getName(),
                index.toString(),
                "-slow")
            .redirectErrorStream(true)
            .start();
    String output = new String(check.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, check.waitFor(), output);
    Json.assertContains("No problems were detected", output);
  }

  /** Fails if the folder has a file that the last commit does not use. */
  static void assertNoStrayFiles(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      Set<String> present = new TreeSet<>(List.of(directory.listAll()));
      present.remove(IndexWriter.WRITE_LOCK_NAME);
      assertEquals(new TreeSet<>(SegmentInfos.readLatestCommit(directory).files(true)), present);
    }
  }

  static void flipMiddleByte(Path file) throws IOException {
    // In place, because the node may have the file mapped.
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.seek(open.length() / 2);
      int value = open.read();
      open.seek(open.length() / 2);
      open.write(~value);
    }
  }
}
