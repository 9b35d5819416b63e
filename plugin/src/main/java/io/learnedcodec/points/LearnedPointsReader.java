// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.compat.LuceneApi;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens the points files of one segment. */
final class LearnedPointsReader extends PointsReader {
  private final FieldInfos fieldInfos;
  private final IndexInput tree;
  private final IndexInput data;

  /** By field number. */
  private final @Nullable LearnedPointValues[] fields;

  LearnedPointsReader(SegmentReadState state) throws IOException {
    this.fieldInfos = state.fieldInfos;
    IndexInput treeIn = null;
    IndexInput dataIn = null;
    try {
      this.tree =
          treeIn =
              state.directory.openInput(
                  name(PointsFile.TREE, state), LuceneApi.indexContext(state.context));
      this.data =
          dataIn =
              state.directory.openInput(
                  name(PointsFile.DATA, state), LuceneApi.dataContext(state.context));
      int version = PointsFile.TREE.checkHeader(tree, state);
      PointsFile.DATA.checkHeader(data, state, version);
      this.fields = openFields(readMeta(state, version), version);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(treeIn, dataIn);
      throw t;
    }
  }

  private static String name(PointsFile file, SegmentReadState state) {
    return file.fileName(state.segmentInfo.name, state.segmentSuffix);
  }

  /** Nothing in the meta file is acted on until its checksum has matched. */
  private Map<Integer, FieldMeta> readMeta(SegmentReadState state, int version) throws IOException {
    Map<Integer, FieldMeta> metas = new LinkedHashMap<>();
    Map<NodeFormat, NodeFormat> formats = new HashMap<>();
    long treeLength = 0;
    long dataLength = 0;
    try (ChecksumIndexInput in =
        LuceneApi.openChecksumInput(state.directory, name(PointsFile.META, state))) {
      Throwable failure = null;
      try {
        PointsFile.META.checkHeader(in, state, version);
        for (int number = in.readInt(); number != -1; number = in.readInt()) {
          FieldInfo field = fieldInfos.fieldInfo(number);
          FieldMeta meta = FieldMeta.read(in, version, formats);
          if (field == null || !meta.shape().equals(PointShape.of(field))) {
            throw new CorruptIndexException("field " + number + " is not a " + meta.shape(), in);
          }
          metas.put(number, meta);
        }
        treeLength = in.readLong();
        dataLength = in.readLong();
      } catch (Throwable t) {
        failure = t;
      } finally {
        CodecUtil.checkFooter(in, failure);
      }
    }
    CodecUtil.retrieveChecksum(tree, treeLength);
    CodecUtil.retrieveChecksum(data, dataLength);
    return metas;
  }

  private @Nullable LearnedPointValues[] openFields(Map<Integer, FieldMeta> metas, int version)
      throws IOException {
    LearnedPointValues.Files files = new LearnedPointValues.Files(tree, data, version);
    int last = metas.keySet().stream().max(Integer::compare).orElse(-1);
    LearnedPointValues[] opened = new LearnedPointValues[last + 1];
    for (Map.Entry<Integer, FieldMeta> field : metas.entrySet()) {
      opened[field.getKey()] = new LearnedPointValues(field.getValue(), files);
    }
    return opened;
  }

  @Override
  public @Nullable PointValues getValues(String field) {
    FieldInfo info = fieldInfos.fieldInfo(field);
    if (info == null || info.getPointDimensionCount() == 0) {
      throw new IllegalArgumentException("field \"" + field + "\" is not a point field");
    }
    return info.number < fields.length ? fields[info.number] : null;
  }

  @Override
  public void checkIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(tree);
    CodecUtil.checksumEntireFile(data);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(tree, data);
  }
}
