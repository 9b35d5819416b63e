// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.columns.ColumnFolder;
import io.learnedcodec.columns.ColumnLimits;
import io.learnedcodec.columns.ColumnSettings;
import io.learnedcodec.columns.ColumnStore;
import io.learnedcodec.columns.layout.ValueLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectColumnsTest {
  @Test
  void showsWhatWasBuiltAndWhatTheBudgetLeftOut(@TempDir Path core) throws IOException {
    Path folder = core.resolve("data").resolve(ColumnFolder.NAME);
    try (Directory directory = FSDirectory.open(core.resolve("data/index"));
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig());
        ColumnStore store = new ColumnStore(folder, new ColumnLimits(), () -> {})) {
      for (int i = 0; i < 5000; i++) {
        writer.addDocument(
            List.of(
                new SortedDocValuesField("color", new BytesRef("c" + i % 3)),
                new SortedDocValuesField("serial", new BytesRef("s" + i))));
      }
      writer.commit();
      assertFalse(CommandRun.of("inspect", core).output().contains("columns:"));

      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        store.configure(new ColumnSettings(100, 0, false));
        store.use(ValueLayout.NATURAL.valueColumn(), "color");
        store.use(ValueLayout.NATURAL.valueColumn(), "serial");
        store.setReader(reader);
        store.maintain();
      }
    }
    Files.writeString(folder.resolve("values-0.col"), "damaged");

    String output = CommandRun.of("inspect", core).output();
    assertTrue(output.matches("(?s).*color +values +1 +[\\d.]+ kB +0\\b.*"), output);
    assertTrue(output.matches("(?s).*serial +values +0 +1 +[\\d.]+ kB.*"), output);
    assertFalse(CommandRun.of("inspect", core, "--field", "color").output().contains("serial"));
  }
}
