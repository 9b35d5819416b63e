// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import java.io.IOException;

/**
 * The input as a whole cannot be read as a log. The message names the cause and is safe to print.
 *
 * @lucene.internal
 */
public final class LogFormatException extends IOException {
  private static final long serialVersionUID = 1L;

  LogFormatException(String message) {
    super(message);
  }
}
