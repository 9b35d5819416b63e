// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.control.Reason;

/** Leaves a facet to Solr. It is unchecked because it passes through Solr's own methods. */
final class PassOn extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final transient Reason reason;

  PassOn(Reason reason) {
    super(reason.key(), null, false, false);
    this.reason = reason;
  }
}
