// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.Version;

/**
 * Reads which version of Lucene wrote a commit. {@link SegmentInfos} cannot be used for that,
 * because it fails unless it has the codec of every segment.
 */
final class CommitVersion {
  private static final int FORMAT = SegmentInfos.VERSION_86;

  private CommitVersion() {}

  /**
   * Returns nothing if the last commit is damaged or has another format. Lucene reports that better
   * when the index is opened.
   */
  static Optional<Version> of(Path index) {
    try (Directory directory = FSDirectory.open(index, NoLockFactory.INSTANCE)) {
      // FindSegmentsFile tries again if a running Solr replaces the commit meanwhile.
      return Optional.of(
          new SegmentInfos.FindSegmentsFile<Version>(directory) {
            @Override
            protected Version doBody(String commit) throws IOException {
              return read(directory, commit);
            }
          }.run());
    } catch (IOException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }

  private static Version read(Directory directory, String commit) throws IOException {
    try (IndexInput in = directory.openInput(commit, IOContext.DEFAULT)) {
      CodecUtil.checksumEntireFile(in);
      CodecUtil.checkHeader(in, "segments", FORMAT, FORMAT);
      in.skipBytes(StringHelper.ID_LENGTH);
      in.skipBytes(Byte.toUnsignedInt(in.readByte())); // The commit's generation, as text.
      return Version.fromBits(in.readVInt(), in.readVInt(), in.readVInt());
    }
  }
}
