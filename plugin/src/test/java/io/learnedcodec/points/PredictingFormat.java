// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * The learned format, with a profile that is made from each segment's own points just before they
 * are written. So the profile fits, whatever fields and dimensions a test makes up.
 */
final class PredictingFormat extends PointsFormat {
  private final Prediction prediction;
  private final long heapBytes;
  private final long seed;

  PredictingFormat(Prediction prediction, long heapBytes, long seed) {
    this.prediction = prediction;
    this.heapBytes = heapBytes;
    this.seed = seed;
  }

  @Override
  public PointsReader fieldsReader(SegmentReadState state) throws IOException {
    return new LearnedPointsFormat(segment -> QueryProfile.empty()).fieldsReader(state);
  }

  @Override
  public PointsWriter fieldsWriter(SegmentWriteState state) {
    return new PointsWriter() {
      private final QueryProfile.Builder profile = QueryProfile.builder();
      private final Map<FieldInfo, PointsReader> flushed = new LinkedHashMap<>();

      @Override
      public void writeField(FieldInfo field, PointsReader reader) throws IOException {
        learn(field, reader.getValues(field.name));
        flushed.put(field, reader);
      }

      @Override
      public void finish() throws IOException {
        try (PointsWriter writer = open()) {
          for (Map.Entry<FieldInfo, PointsReader> field : flushed.entrySet()) {
            writer.writeField(field.getKey(), field.getValue());
          }
          writer.finish();
        }
      }

      @Override
      public void merge(MergeState merge) throws IOException {
        for (int i = 0; i < merge.pointsReaders.length; i++) {
          for (FieldInfo field : merge.fieldInfos[i]) {
            if (field.getPointDimensionCount() > 0 && merge.pointsReaders[i] != null) {
              learn(field, merge.pointsReaders[i].getValues(field.name));
            }
          }
        }
        try (PointsWriter writer = open()) {
          writer.merge(merge);
        }
      }

      private void learn(FieldInfo field, PointValues values) throws IOException {
        List<byte[]> points = new ArrayList<>();
        if (values != null) {
          int length = PointShape.of(field).cornerBytes();
          for (Visits.Point point : Visits.pointsBelow(values.getPointTree())) {
            points.add(Arrays.copyOf(point.value().bytes, length));
          }
        }
        if (!points.isEmpty()) {
          int dims = field.getPointIndexDimensionCount();
          prediction.add(profile, field.name, dims, points, new Random(seed));
        }
      }

      private PointsWriter open() throws IOException {
        return new LearnedPointsFormat(segment -> profile.build(), heapBytes).fieldsWriter(state);
      }

      @Override
      public void close() {}
    };
  }
}
