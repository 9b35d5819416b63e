// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

/**
 * The reasons that every stage has.
 *
 * @lucene.internal
 */
public enum CommonReason implements Reason {
  DISABLED(
      "disabled", "Remove learned.search=false from the requests or from the handler's defaults."),
  SWITCHED_OFF(
      "switchedOff",
      "A check found an answer that differed from Solr's. Please report the error in Solr's log."
          + " Reloading the core switches the components on again."),
  FAILED("failed", "The first failure is in Solr's log. Please report it.");

  private final String key;
  private final String remedy;

  CommonReason(String key, String remedy) {
    this.key = key;
    this.remedy = remedy;
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public boolean isHarmless() {
    return false;
  }

  @Override
  public String remedy() {
    return remedy;
  }
}
