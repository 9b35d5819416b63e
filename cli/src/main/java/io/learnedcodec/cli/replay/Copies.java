// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** The indexes of some {@link Cores}, opened read-only with Lucene alone. */
public final class Copies implements Closeable {
  private final Map<Variant, DirectoryReader> readers = new EnumMap<>(Variant.class);
  private final List<Closeable> open = new ArrayList<>();

  /** Opens the last commit of each core, and checks that their segments pair up. */
  public Copies(Cores cores) throws IOException {
    try {
      for (Variant variant : cores.variants()) {
        Directory directory = cores.openIndex(variant);
        open.add(directory);
        DirectoryReader reader = DirectoryReader.open(directory);
        open.add(0, reader);
        readers.put(variant, reader);
        if (!shape(variant).equals(shape(Variant.STOCK))) {
          throw new IllegalStateException(
              "segments differ between copies: " + shape(variant) + ", " + shape(Variant.STOCK));
        }
      }
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(open);
      throw e;
    }
  }

  private List<Integer> shape(Variant variant) {
    return segments(variant).stream().map(LeafReader::maxDoc).toList();
  }

  public List<SegmentReader> segments(Variant variant) {
    return Objects.requireNonNull(readers.get(variant)).leaves().stream()
        .map(LeafReaderContext::reader)
        .map(SegmentReader.class::cast)
        .toList();
  }

  public long bytes(Variant variant) throws IOException {
    long bytes = 0;
    for (SegmentReader segment : segments(variant)) {
      bytes += segment.getSegmentInfo().sizeInBytes();
    }
    return bytes;
  }

  public int docs() {
    return segments(Variant.STOCK).stream().mapToInt(LeafReader::numDocs).sum();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
