// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** One variant's index of a data set, memory-mapped. */
record OpenIndex(DataFolder data, Variant variant, Directory directory, DirectoryReader reader)
    implements Closeable {

  static OpenIndex open(DataFolder data, Variant variant) throws IOException {
    Directory directory = new MMapDirectory(data.index(variant));
    return new OpenIndex(data, variant, directory, DirectoryReader.open(directory));
  }

  /** The field's terms in each segment. */
  Terms[] terms() throws IOException {
    List<Terms> terms = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      terms.add(Terms.getTerms(leaf.reader(), Dataset.FIELD));
    }
    return terms.toArray(Terms[]::new);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
