// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

public class EmptyProfilePostingsTest extends PostingsConformanceTestCase {
  public EmptyProfilePostingsTest() {
    super(Oracles.EMPTY);
  }
}
