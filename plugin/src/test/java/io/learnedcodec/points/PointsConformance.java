// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import org.apache.lucene.codecs.Codec;
import org.apache.lucene.tests.index.BasePointsFormatTestCase;

/** Runs the whole suite under one kind of traffic, spilling in some of its tests. */
public abstract class PointsConformance extends BasePointsFormatTestCase {
  private final Forecast forecast;
  private Codec codec;

  PointsConformance(Forecast forecast) {
    this.forecast = forecast;
  }

  @Override
  protected Codec getCodec() {
    if (codec == null) {
      long heapBytes = random().nextBoolean() ? 1 << 16 : 1 << 24;
      codec = new PointsTestCodec(new ForecastingFormat(forecast, heapBytes, random().nextLong()));
    }
    return codec;
  }
}
