// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.LearnedCodec;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;

/**
 * Refuses a jar that only one core or package can see. Lucene finds a segment's codec by name in
 * one table for the whole JVM, so such a core would write segments that it cannot open again.
 */
final class JarLocation {
  private JarLocation() {}

  /** Fails, with the remedy, unless the node's class loader has these very classes. */
  static void check(ClassLoader node) {
    if (!isVisibleTo(node) || !LearnedCodec.isRegistered()) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "The Learned Codec jar cannot work from a core's lib folder, a <lib> directive or a"
              + " package, because Lucene loads a codec once for the whole node. Keep one copy,"
              + " in SOLR_HOME/lib, the installation's lib, a sharedLib folder or a module, and"
              + " restart Solr. Nothing was written.");
    }
  }

  private static boolean isVisibleTo(ClassLoader loader) {
    try {
      return loader.loadClass(LearnedCodec.class.getName()) == LearnedCodec.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
