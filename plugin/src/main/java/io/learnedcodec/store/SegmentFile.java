// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.IOUtils;

/**
 * One kind of file in a segment, with the name and the index header that identify it.
 *
 * @param codec the name in the header
 * @param oldestVersion the oldest version that can be read
 * @param version the version that is written
 * @lucene.internal
 */
public record SegmentFile(String extension, String codec, int oldestVersion, int version) {
  /** Creates the file and writes its header. The caller writes the footer and closes it. */
  public IndexOutput create(SegmentWriteState state) throws IOException {
    IndexOutput out =
        state.directory.createOutput(name(state.segmentInfo, state.segmentSuffix), state.context);
    try {
      CodecUtil.writeIndexHeader(
          out, codec, version, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(out);
      throw t;
    }
  }

  /** Opens a small file that every search reads, which a directory may preload. */
  public IndexInput openIndex(SegmentReadState state) throws IOException {
    return state.directory.openInput(
        name(state.segmentInfo, state.segmentSuffix), LuceneApi.indexContext(state.context));
  }

  /** Opens a large file of which a search reads only a part. */
  public IndexInput openData(SegmentReadState state) throws IOException {
    return state.directory.openInput(
        name(state.segmentInfo, state.segmentSuffix), LuceneApi.dataContext(state.context));
  }

  /**
   * Reads a metadata file and verifies its checksum. If {@code content} fails on a damaged file,
   * the checksum failure is reported as the cause.
   *
   * @param content reads everything before the footer, starting with {@link #checkHeader}
   */
  public <T> T readVerified(SegmentReadState state, IOFunction<IndexInput, T> content)
      throws IOException {
    String name = name(state.segmentInfo, state.segmentSuffix);
    try (ChecksumIndexInput in = LuceneApi.openChecksumInput(state.directory, name)) {
      T value;
      try {
        value = content.apply(in);
      } catch (Throwable t) {
        CodecUtil.checkFooter(in, t);
        throw t;
      }
      CodecUtil.checkFooter(in);
      return value;
    }
  }

  /** Reads and checks the header, and returns its version. */
  public int checkHeader(DataInput in, SegmentReadState state) throws IOException {
    return CodecUtil.checkIndexHeader(
        in, codec, oldestVersion, version, state.segmentInfo.getId(), state.segmentSuffix);
  }

  /** Returns a copy that accepts only one version, for a file that must match another. */
  public SegmentFile atVersion(int required) {
    return new SegmentFile(extension, codec, required, required);
  }

  private String name(SegmentInfo segment, String suffix) {
    return IndexFileNames.segmentFileName(segment.name, suffix, extension);
  }
}
