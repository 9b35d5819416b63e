// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.querylog;

import io.learnedcodec.querylog.text.Line;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one layout. */
interface LineParser {
  /** Returns the line's request, or null once the line has been counted under a reason. */
  @Nullable Entry parse(Line line) throws IOException;
}
