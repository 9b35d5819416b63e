// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

/** Lucene's own suite for points formats, with a hostile profile. */
public class HostileProfileConformanceTest extends PointsConformance {
  public HostileProfileConformanceTest() {
    super(Prediction.HOSTILE);
  }
}
