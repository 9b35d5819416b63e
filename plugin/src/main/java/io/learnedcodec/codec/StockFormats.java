// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.codec;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.PostingsReaderBase;
import org.apache.lucene.codecs.PostingsWriterBase;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;

/**
 * Finds the stock formats that the learned ones build on. A segment uses the postings format of the
 * Lucene version that wrote it, and records that version. The classes are loaded by name, because
 * later Lucene versions move them to {@code backward-codecs}.
 *
 * <p>The stock codecs of all rows differ only in their postings format. A Lucene version that
 * changes any other format needs a new learned codec name.
 */
final class StockFormats {
  /**
   * One generation of stock formats.
   *
   * @param since the first Lucene version that writes them
   * @param number the number in their class names
   */
  private record Row(Version since, String number) {}

  /** The newest first. */
  private static final List<Row> ROWS =
      List.of(
          new Row(Version.fromBits(10, 4, 0), "104"),
          new Row(Version.fromBits(10, 3, 0), "103"),
          new Row(Version.fromBits(9, 12, 0), "912"));

  private static final Row CURRENT = rowOf(Version.LATEST);

  private StockFormats() {}

  static Codec codec() {
    return Codec.forName("Lucene" + CURRENT.number);
  }

  /** The postings format that a configured stock codec gives each field. */
  static Function<String, PostingsFormat> postingsOf(Codec stock) {
    // The SPI instance reads the segment back, so the configured codec must be of the same class.
    if (!codec().getClass().isInstance(stock)) {
      throw new IllegalArgumentException(
          "needs the stock codec of Lucene " + Version.LATEST + ", got " + stock);
    }
    return ((PerFieldPostingsFormat) stock.postingsFormat())::getPostingsFormatForField;
  }

  /** Whether a learned segment has the postings that it would be written with today. */
  static boolean areCurrentIn(SegmentInfo segment) {
    return rowOf(segment.getVersion()).equals(CURRENT);
  }

  static PostingsWriterBase postingsWriter(SegmentWriteState state) throws IOException {
    return (PostingsWriterBase) open(CURRENT, "PostingsWriter", SegmentWriteState.class, state);
  }

  static PostingsReaderBase postingsReader(SegmentReadState state) throws IOException {
    Row row = rowOf(state.segmentInfo.getVersion());
    return (PostingsReaderBase) open(row, "PostingsReader", SegmentReadState.class, state);
  }

  private static Row rowOf(Version lucene) {
    return ROWS.stream()
        .filter(row -> lucene.onOrAfter(row.since))
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("Lucene " + lucene + " has no learned format"));
  }

  private static <S> Object open(Row row, String kind, Class<S> stateType, S state)
      throws IOException {
    String module = row.equals(CURRENT) ? "codecs" : "backward_codecs";
    String name =
        "org.apache.lucene." + module + ".lucene" + row.number + ".Lucene" + row.number + kind;
    try {
      return Class.forName(name).getConstructor(stateType).newInstance(state);
    } catch (InvocationTargetException e) {
      throw IOUtils.rethrowAlways(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "Cannot load "
              + name
              + ". Segments of an earlier Lucene need lucene-backward-codecs on the class path.",
          e);
    }
  }
}
