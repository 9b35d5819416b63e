// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.TermVectorsFormat;

/** A codec that gets its formats from a {@link LazyDelegate} on each call. */
final class ForwardingCodec extends Codec {
  private final LazyDelegate<Codec> target;

  ForwardingCodec(String name, LazyDelegate<Codec> target) {
    super(name);
    this.target = target;
  }

  @Override
  public CompoundFormat compoundFormat() {
    return target.get().compoundFormat();
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return target.get().docValuesFormat();
  }

  @Override
  public FieldInfosFormat fieldInfosFormat() {
    return target.get().fieldInfosFormat();
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    return target.get().knnVectorsFormat();
  }

  @Override
  public LiveDocsFormat liveDocsFormat() {
    return target.get().liveDocsFormat();
  }

  @Override
  public NormsFormat normsFormat() {
    return target.get().normsFormat();
  }

  @Override
  public PointsFormat pointsFormat() {
    return target.get().pointsFormat();
  }

  @Override
  public PostingsFormat postingsFormat() {
    return target.get().postingsFormat();
  }

  @Override
  public SegmentInfoFormat segmentInfoFormat() {
    return target.get().segmentInfoFormat();
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return target.get().storedFieldsFormat();
  }

  @Override
  public TermVectorsFormat termVectorsFormat() {
    return target.get().termVectorsFormat();
  }
}
