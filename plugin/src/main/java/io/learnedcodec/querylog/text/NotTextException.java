// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog.text;

import java.io.IOException;

/**
 * The input is an archive, a document or damaged gzip data. The message is safe to print.
 *
 * @lucene.internal
 */
public final class NotTextException extends IOException {
  private static final long serialVersionUID = 1L;

  NotTextException(String message) {
    super(message);
  }
}
