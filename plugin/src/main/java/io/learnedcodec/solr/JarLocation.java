// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.LearnedCodec;
import org.apache.lucene.codecs.Codec;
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
    if (!isVisibleTo(node) || !isRegistered()) {
      throw new SolrException(
          ErrorCode.SERVER_ERROR,
          "The Learned Codec jar cannot work from a core's lib folder, a <lib> directive or a"
              + " package, because Lucene loads a codec once for the whole node. Keep one copy,"
              + " in SOLR_HOME/lib or a sharedLib folder, and restart Solr. Nothing was written.");
    }
  }

  private static boolean isVisibleTo(ClassLoader loader) {
    try {
      return loader.loadClass(LearnedCodec.class.getName()) == LearnedCodec.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static boolean isRegistered() {
    String name = new LearnedCodec().getName();
    return Codec.availableCodecs().contains(name) && Codec.forName(name) instanceof LearnedCodec;
  }
}
