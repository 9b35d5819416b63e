// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

public class SkewedProfilePostingsTest extends PostingsConformanceTestCase {
  public SkewedProfilePostingsTest() {
    super(Oracles.SKEWED);
  }
}
