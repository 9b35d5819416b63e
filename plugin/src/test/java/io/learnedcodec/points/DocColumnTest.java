// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.FileRegions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Reaches the ids and run lengths that would take too long to index. */
public class DocColumnTest extends LuceneTestCase {
  private static final int MAX_DOC = 1 << 29;

  public void testAnyRangeOfAnyEncodingReadsBack() throws IOException {
    IntStream.Builder builder = IntStream.builder();
    IntStream.range(77, 150_000).forEach(builder);
    for (int bits = 0; bits <= Integer.numberOfTrailingZeros(MAX_DOC); bits++) {
      random().ints(TestUtil.nextInt(random(), 1100, 1500), 0, 1 << bits).forEach(builder);
      int maxGap = 1 + bits;
      IntStream.iterate(random().nextInt(1 << 20), id -> id + 1 + random().nextInt(maxGap))
          .limit(TestUtil.nextInt(random(), 1100, 1500))
          .forEach(builder);
    }
    int[] ids = builder.build().toArray();
    try (Directory directory = new ByteBuffersDirectory()) {
      write(directory, ids);
      try (IndexInput table = directory.openInput("table", IOContext.DEFAULT);
          IndexInput data = directory.openInput("data", IOContext.DEFAULT)) {
        DocColumn column =
            new DocColumn(
                new FileRegions(table).slice(0, table.length()).input(),
                0,
                new FileRegions(data).slice(0, data.length()).input(),
                List.of(),
                data::clone);
        assertRange(ids, column, 0, ids.length);
        for (int i = 0; i < 500; i++) {
          int count = 1 + random().nextInt(1 << random().nextInt(13));
          assertRange(ids, column, TestUtil.nextInt(random(), 140_000, ids.length - count), count);
        }
      }
    }
  }

  private static void write(Directory directory, int[] ids) throws IOException {
    try (IndexOutput table = directory.createOutput("table", IOContext.DEFAULT);
        IndexOutput data = directory.createOutput("data", IOContext.DEFAULT)) {
      DocColumnWriter writer = new DocColumnWriter(data, MAX_DOC);
      for (int id : ids) {
        writer.add(id);
      }
      assertEquals(Arrays.stream(ids).distinct().count(), writer.finish(table));
      data.writeBytes(new byte[BitPacker.PADDING], BitPacker.PADDING);
    }
  }

  private static void assertRange(int[] ids, DocColumn column, int first, int count)
      throws IOException {
    List<Integer> expected = Arrays.stream(ids, first, first + count).boxed().toList();
    Visits visits = new Visits();
    column.visit(first, count, visits);
    assertEquals(expected, visits.docs());
    assertEquals(expected, Arrays.stream(column.read(first, count), 0, count).boxed().toList());
  }
}
