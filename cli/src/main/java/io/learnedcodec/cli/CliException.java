// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

/** A problem that the user can mend. Its message is all they see, so it names cause and remedy. */
public final class CliException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Exit exit;

  public CliException(String message) {
    this(Exit.FAILED, message);
  }

  public CliException(Exit exit, String message) {
    super(message);
    this.exit = exit;
  }

  public CliException(String message, Throwable cause) {
    super(message, cause);
    this.exit = Exit.FAILED;
  }

  public Exit exit() {
    return exit;
  }
}
