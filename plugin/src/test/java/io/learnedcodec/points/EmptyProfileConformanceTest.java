// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/** Lucene's own suite for points formats, without a profile. */
public class EmptyProfileConformanceTest extends PointsConformance {
  public EmptyProfileConformanceTest() {
    super(Prediction.EMPTY);
  }
}
