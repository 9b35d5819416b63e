// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.points;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.points.TreeWriter.Subtree;
import io.learnedcodec.points.Visits.Point;
import io.learnedcodec.points.sets.RangeSetPlan;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.store.BitPacker;
import io.learnedcodec.store.FileRegions;
import io.learnedcodec.store.RegionInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** Offsets and ordinals that do not fit in an int, reached by leaving gaps in the files. */
class LargeTreeTest {
  /** The widest nodes, so that the fewest of them fill two gigabytes. */
  private static final PointShape SHAPE = new PointShape(8, 8, 16);

  private static final long BEYOND_INT = 1L << 32;
  private static final long MAX_POINTS = 4 * BEYOND_INT;
  private static final int MAX_DOC = 1 << 20;
  private static final int POINTS_A_SIDE = 600;

  private final Random random = new Random(11);
  private final PagedOutput tree = new PagedOutput();
  private final PagedOutput data = new PagedOutput();

  @Test
  void nodesLeavesAndDocIdsBeyondTwoGigabytesReadBack() throws IOException {
    tree.leaveGap(BEYOND_INT);
    data.leaveGap(BEYOND_INT);
    TreeWriter writer = new TreeWriter(SHAPE, MAX_POINTS, MAX_DOC, tree, data, null);
    List<Point> written = new ArrayList<>();
    Subtree near = writeRandomPoints(writer, written);
    data.leaveGap(BEYOND_INT);
    writeUnreachableNodes(writer, 1L << 31);
    Subtree far = writeRandomPoints(writer, written);
    ByteBuffersDataOutput record = new ByteBuffersDataOutput();
    writer.finish(writer.join(near, far), 0).write(record);

    FieldMeta meta =
        FieldMeta.read(record.toDataInput(), PointsFile.VERSION_CURRENT, new HashMap<>());
    assertTrue(meta.docTableOffset() > Integer.MAX_VALUE && meta.dataLength() > BEYOND_INT);
    List<Point> read =
        TreeContract.check(
            new LearnedPointValues(
                meta,
                new LearnedPointValues.Files(
                    tree.open(), data.open(), PointsFile.VERSION_CURRENT)));
    assertEquals(written.stream().sorted().toList(), read.stream().sorted().toList());
  }

  private Subtree writeRandomPoints(TreeWriter writer, List<Point> written) throws IOException {
    PointBuffer buffer = new PointBuffer(SHAPE, POINTS_A_SIDE);
    while (!buffer.isFull()) {
      byte[] value = new byte[SHAPE.packedBytes()];
      random.nextBytes(value);
      int doc = random.nextInt(MAX_DOC);
      long[] row = new long[SHAPE.words() + 1];
      for (int word = 0; word < SHAPE.words(); word++) {
        row[word] = SHAPE.word(value, word);
      }
      row[SHAPE.words()] = doc;
      buffer.accept(row);
      written.add(new Point(new BytesRef(value), doc));
    }
    QueryMass queryMass =
        new QueryMass(
            SHAPE, QueryProfile.empty().points(Segment.FIELD), POINTS_A_SIDE, RangeSetPlan.NONE);
    return new TreeBuilder(SHAPE, queryMass, writer, buffer).fromBuffer();
  }

  /** Nodes are found by their number, so a gap between them has to be made of nodes. */
  private static void writeUnreachableNodes(TreeWriter writer, long bytes) throws IOException {
    byte[] corner = new byte[SHAPE.cornerBytes()];
    Subtree zeros = new Subtree(corner, corner, 0, 0, 0, 0);
    for (long left = bytes; left > 0; left -= writer.bytesPerSplit()) {
      writer.join(zeros, zeros);
    }
  }

  @Test
  void aNodeKeepsAnOrdinalAndASizeOfBillions() throws IOException {
    NodeFormat format = NodeFormat.forField(SHAPE, MAX_POINTS);
    byte[] corner = new byte[SHAPE.cornerBytes()];
    long link = NodeFormat.link(NodeFormat.LARGE_LEAF, 100 * BEYOND_INT + 1);
    format.write(tree, new Subtree(corner, corner, link, BEYOND_INT + 2, 2 * BEYOND_INT + 3, 0));
    tree.leaveGap(BitPacker.PADDING);

    RegionInput nodes = whole(tree);
    assertEquals(link, format.readLink(nodes, 0));
    assertEquals(BEYOND_INT + 2, format.readFirstOrdinal(nodes, 0));
    assertEquals(2 * BEYOND_INT + 3, format.readSize(nodes, 0));
  }

  @Test
  void docIdsAreFoundAtOrdinalsOfBillions() throws IOException {
    long first = BEYOND_INT * DocBlock.SIZE;
    tree.leaveGap(BEYOND_INT * DocBlock.ENTRY_BYTES);
    List<Integer> ids = random.ints(2000, 0, MAX_DOC).boxed().toList();
    DocColumnWriter writer = new DocColumnWriter(data, MAX_DOC);
    for (int id : ids) {
      writer.add(id);
    }
    writer.finish(tree);
    data.leaveGap(BitPacker.PADDING);

    DocColumn column = new DocColumn(whole(tree), 0, whole(data), List.of(), data::open);
    for (int count : List.of(1, 700, 1900)) {
      Visits visits = new Visits();
      column.visit(first + 100, count, visits);
      assertEquals(ids.subList(100, 100 + count), visits.docs());
    }
  }

  private static RegionInput whole(PagedOutput file) throws IOException {
    return new FileRegions(file.open()).slice(0, file.getFilePointer()).input();
  }
}
