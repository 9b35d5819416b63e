// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.compat.TestApi;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NRTCachingDirectory;
import org.apache.lucene.store.RandomAccessInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileRegionTest {
  private static final int START = 1001;
  private static final int LENGTH = 40_000;

  @TempDir Path folder;

  @Test
  void aMappedFileIsShared() throws IOException {
    assertTrue(readsRightAndIsShared(new MMapDirectory(folder), 50_000));
  }

  @Test
  void aBufferedFileIsCloned() throws IOException {
    assertFalse(readsRightAndIsShared(new NIOFSDirectory(folder), 50_000));
  }

  @Test
  void aSmallFileInTheCacheOfNewSegmentsIsCopiedAndShared() throws IOException {
    assertTrue(readsRightAndIsShared(cache(), 50_000));
  }

  @Test
  void aLargeFileInThatCacheIsNotCopied() throws IOException {
    assertFalse(readsRightAndIsShared(cache(), 2_000_000));
  }

  @Test
  void regionsOfAnySizeAndOrderReadTheirOwnBytes() throws IOException {
    int words = 500_000;
    try (Directory directory = new MMapDirectory(folder, 1L << 21)) {
      try (IndexOutput out = directory.createOutput("file", IOContext.DEFAULT)) {
        for (long word = 0; word < words; word++) {
          out.writeLong(word);
        }
      }
      try (IndexInput file = directory.openInput("file", IOContext.DEFAULT)) {
        FileRegions regions = new FileRegions(file);
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
          long first = random.nextInt(words);
          long count = Math.min(words - first, 1 + random.nextInt(1 << random.nextInt(19)));
          RegionInput in = regions.slice(first * Long.BYTES, count * Long.BYTES).input();
          assertEquals(first, in.readLong(0));
          assertEquals(first + count - 1, in.readLong(in.length() - Long.BYTES));
        }
        assertThrows(CorruptIndexException.class, () -> regions.slice(1, file.length()));
      }
    }
  }

  private Directory cache() throws IOException {
    return new NRTCachingDirectory(new MMapDirectory(folder), 4, 48);
  }

  private static boolean readsRightAndIsShared(Directory directory, int fileLength)
      throws IOException {
    byte[] bytes = new byte[fileLength];
    new Random(1).nextBytes(bytes);
    try (directory) {
      IOContext flush = TestApi.flushOf(fileLength);
      try (IndexOutput out = directory.createOutput("file", flush)) {
        out.writeBytes(bytes, fileLength);
      }
      try (IndexInput file = directory.openInput("file", IOContext.DEFAULT)) {
        FileRegions regions = new FileRegions(file);
        // The region under test then starts in the middle of a window.
        regions.slice(7, 100);
        FileRegion region = regions.slice(START, LENGTH);
        RandomAccessInput in = region.input();
        ByteBuffer expected = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(LENGTH, in.length());
        for (int at = 0; at <= LENGTH - Long.BYTES; at++) {
          assertEquals(expected.get(START + at), in.readByte(at));
          assertEquals(expected.getShort(START + at), in.readShort(at));
          assertEquals(expected.getInt(START + at), in.readInt(at));
          assertEquals(expected.getLong(START + at), in.readLong(at));
        }
        return in == region.input();
      }
    }
  }
}
