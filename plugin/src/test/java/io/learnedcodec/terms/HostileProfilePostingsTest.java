// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

public class HostileProfilePostingsTest extends PostingsConformanceTestCase {
  public HostileProfilePostingsTest() {
    super(Oracles.HOSTILE);
  }
}
