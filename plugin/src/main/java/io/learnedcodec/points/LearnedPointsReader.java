// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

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
      this.tree = treeIn = PointsFile.TREE.openIndex(state);
      this.data = dataIn = PointsFile.DATA.openData(state);
      int version = PointsFile.TREE.checkHeader(tree, state);
      PointsFile.DATA.atVersion(version).checkHeader(data, state);
      Meta meta = PointsFile.META.readVerified(state, in -> readMeta(in, state, version));
      CodecUtil.retrieveChecksum(tree, meta.treeLength());
      CodecUtil.retrieveChecksum(data, meta.dataLength());
      this.fields = openFields(meta.fields(), version);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(treeIn, dataIn);
      throw t;
    }
  }

  private record Meta(Map<Integer, FieldMeta> fields, long treeLength, long dataLength) {}

  private static Meta readMeta(IndexInput in, SegmentReadState state, int version)
      throws IOException {
    PointsFile.META.atVersion(version).checkHeader(in, state);
    Map<Integer, FieldMeta> metas = new LinkedHashMap<>();
    Map<NodeFormat, NodeFormat> formats = new HashMap<>();
    for (int number = in.readInt(); number != -1; number = in.readInt()) {
      FieldInfo field = state.fieldInfos.fieldInfo(number);
      FieldMeta meta = FieldMeta.read(in, version, formats);
      if (field == null || !meta.shape().equals(PointShape.of(field))) {
        throw new CorruptIndexException("field " + number + " is not a " + meta.shape(), in);
      }
      metas.put(number, meta);
    }
    return new Meta(metas, in.readLong(), in.readLong());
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
