// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolrChoiceTest {
  private static final String WEB_APP = "server/solr-webapp/webapp/WEB-INF/lib/";

  @TempDir Path index;
  @TempDir Path install;

  @BeforeEach
  void commit() throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      new IndexWriter(directory, new IndexWriterConfig()).close();
    }
  }

  private Path installed(String file) throws IOException {
    Files.createDirectories(install.resolve(file).getParent());
    return Files.createFile(install.resolve(file));
  }

  @Test
  void aCommitTellsWhichLuceneWroteIt() {
    assertEquals(Optional.of(Version.LATEST), CommitVersion.of(index));
  }

  @Test
  void aDamagedCommitTellsNoVersion() throws IOException {
    Path commit = index.resolve("segments_1");
    byte[] whole = Files.readAllBytes(commit);
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 3;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(commit, damaged);
        assertEquals(Optional.empty(), CommitVersion.of(index), "at byte " + at);
      }
    }
  }

  @Test
  void anInstallationGivesSolrsJarsFirstAndNoInstalledPlugin() throws IOException {
    Path module = installed("modules/ltr/lib/solr-ltr-10.0.0.jar");
    Path lucene = installed(WEB_APP + "lucene-core-10.3.2.jar");
    Path own = installed("lib/analyzers.jar");
    installed("lib/learned-codec-lucene10-1.0.0.jar");
    installed("lib/README.md");
    installed("modules/README.md");
    assertEquals(List.of(lucene, own, module), SolrInstall.named(install).jars());
  }

  @Test
  void aFolderWithoutSolrIsRefused() {
    CommandRun.of("inspect", index, "--solr-install", install).assertFails(1, "bin/solr");
  }

  @Test
  void aSolrThatThePluginIsNotForIsRefused() throws IOException {
    installed(WEB_APP + "lucene-core-9.11.1.jar");
    CommandRun.of("inspect", index, "--solr-install", install).assertFails(1, "has Lucene 9.11");
  }

  @Test
  void aSolr9IsRefusedWhereSolr10IsAskedFor() throws IOException {
    installed(WEB_APP + "lucene-core-9.12.3.jar");
    CommandRun.of("inspect", index, "--solr10", "--solr-install", install)
        .assertFails(1, "is a Solr 9");
  }
}
