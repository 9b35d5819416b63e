// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.query;

import java.io.IOException;
import org.apache.solr.search.DocSet;

/** A way to a filter's documents that can be faster than Solr's. */
interface FilterMatches {
  /** Whether it is faster for this filter. No doc id is read for this. */
  boolean pays() throws IOException;

  /** The set that Solr would make. It can be asked for once. */
  DocSet toDocSet() throws IOException;
}
