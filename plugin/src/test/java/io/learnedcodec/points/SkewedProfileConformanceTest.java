// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/** Lucene's own suite for points formats, with a skewed profile. */
public class SkewedProfileConformanceTest extends PointsConformance {
  public SkewedProfileConformanceTest() {
    super(Prediction.SKEWED);
  }
}
