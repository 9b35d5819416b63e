// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.store.Envelope;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;

/**
 * Lists the columns that a store wanted but did not build, for tools that have only the folder. The
 * store never reads it.
 *
 * @lucene.internal
 */
public final class LeftOutFile {
  /** The missing columns of one kind and field, with an estimate of their size. */
  public record Entry(String field, String kind, int segments, long bytes) {}

  private static final String NAME = "left-out";
  private static final Envelope ENVELOPE = new Envelope("LearnedLeftOutColumns", 1, 1);

  private LeftOutFile() {}

  /** Returns no entries if the file is missing, damaged or just being written. */
  public static List<Entry> read(Path folder) {
    try {
      return ENVELOPE.open(
          Files.readAllBytes(folder.resolve(NAME)), NAME, LeftOutFile::readEntries);
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  private static List<Entry> readEntries(IndexInput in) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int left = Envelope.readCount(in, 1); left > 0; left--) {
      String field = new String(Envelope.readBytes(in), StandardCharsets.UTF_8);
      String kind = new String(Envelope.readBytes(in), StandardCharsets.UTF_8);
      entries.add(new Entry(field, kind, in.readVInt(), in.readVLong()));
    }
    return entries;
  }

  /** Writes the file, or removes it if there are no entries. */
  static void write(Path folder, List<Entry> entries) throws IOException {
    if (entries.isEmpty()) {
      IOUtils.deleteFilesIgnoringExceptions(folder.resolve(NAME));
      return;
    }
    byte[] content =
        ENVELOPE.seal(
            out -> {
              out.writeVInt(entries.size());
              for (Entry entry : entries) {
                out.writeString(entry.field());
                out.writeString(entry.kind());
                out.writeVInt(entry.segments());
                out.writeVLong(entry.bytes());
              }
            });
    Files.write(folder.resolve(NAME), content);
  }
}
