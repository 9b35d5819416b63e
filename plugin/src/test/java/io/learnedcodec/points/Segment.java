// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.profile.PointTraffic;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryPoint;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** An open index of one segment, whose documents have as many points each. */
final class Segment implements Closeable {
  static final String FIELD = "point";

  private final Directory directory = new ByteBuffersDirectory();
  private final DirectoryReader reader;

  private interface Content {
    void addTo(IndexWriter writer) throws IOException;
  }

  private Segment(Codec codec, Content content) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setCodec(codec).setUseCompoundFile(false);
    config.getMergePolicy().setNoCFSRatio(0);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      content.addTo(writer);
    }
    reader = DirectoryReader.open(directory);
  }

  static Segment flush(Codec codec, int dims, List<byte[]> points) throws IOException {
    return flush(codec, dims, points, 1);
  }

  static Segment flush(Codec codec, int dims, List<byte[]> points, int perDocument)
      throws IOException {
    return new Segment(codec, writer -> add(writer, dims, points, perDocument));
  }

  static void add(IndexWriter writer, int dims, List<byte[]> points, int perDocument)
      throws IOException {
    FieldType type = new FieldType();
    type.setDimensions(dims, points.get(0).length / dims);
    for (int from = 0; from < points.size(); from += perDocument) {
      writer.addDocument(
          points.subList(from, from + perDocument).stream()
              .map(point -> new BinaryPoint(FIELD, point, type))
              .toList());
    }
  }

  /** A merge of this segment alone. */
  Segment rewrite(Codec codec) throws IOException {
    return new Segment(codec, writer -> writer.addIndexes((CodecReader) leaf()));
  }

  private LeafReader leaf() {
    if (reader.leaves().size() != 1) {
      throw new AssertionError(reader.leaves().size() + " segments");
    }
    return reader.leaves().get(0).reader();
  }

  PointValues values() throws IOException {
    return leaf().getPointValues(FIELD);
  }

  /** The documents that match, in order. */
  List<Integer> hits(Query query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return Arrays.stream(searcher.search(query, reader.maxDoc()).scoreDocs)
        .map(hit -> hit.doc)
        .toList();
  }

  PointsLayout layout() throws IOException {
    return PointsLayout.of(values());
  }

  double expectedSteps(PointTraffic traffic) throws IOException {
    return PointsLayout.expectedSteps(values(), traffic);
  }

  List<String> path(byte[] point) throws IOException {
    return layout().path(point, HexFormat.of()::formatHex);
  }

  /** The size of the points files, of either format. */
  long bytes() throws IOException {
    long bytes = 0;
    for (String file : directory.listAll()) {
      bytes += file.matches(".*\\.(kd[dim]|lp[dmt])") ? directory.fileLength(file) : 0;
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
