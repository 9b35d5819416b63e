// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

/** How a well-formed command can fail. Scripts depend on the codes. */
public enum Exit {
  FAILED(1),
  PARTIAL(3),
  UNREACHABLE(4),
  DENIED(5),
  ANSWERS_DIFFER(6);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
