// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePointsFormatTestCase;

/** Runs the whole suite under one kind of traffic, spilling in some of its tests. */
public abstract class PointsConformance extends BasePointsFormatTestCase {
  private final Prediction prediction;
  private Codec codec;

  PointsConformance(Prediction prediction) {
    this.prediction = prediction;
  }

  @Override
  protected Codec getCodec() {
    if (codec == null) {
      long heapBytes = random().nextBoolean() ? 1 << 16 : 1 << 24;
      codec = new PointsTestCodec(new PredictingFormat(prediction, heapBytes, random().nextLong()));
    }
    return codec;
  }
}
