// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.search.PhraseQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileFileTest {
  private final QueryProfile profile =
      QueryProfile.builder()
          .decayTo(1234, Duration.ofDays(1))
          .add(new PhraseQuery("f", "", "café"), 2.5)
          .add(IntPoint.newRangeQuery("p", new int[] {1, 2}, new int[] {3, 4}), 1)
          .build();

  private static byte[] resealed(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Long.BYTES);
    return ByteBuffer.wrap(bytes).putLong(bytes.length - Long.BYTES, crc.getValue()).array();
  }

  @Test
  void replacesAFileAndReadsItBack(@TempDir Path dir) throws IOException {
    Path file = dir.resolve("profile");
    ProfileFile.write(file, QueryProfile.empty());
    assertTrue(ProfileFile.read(file).isEmpty());
    ProfileFile.write(file, profile);
    QueryProfile read = ProfileFile.read(file);
    assertEquals(profile.id(), read.id());
    assertEquals(3.5, read.requests());
    assertEquals(1234, read.timeMillis());
    assertEquals("café", read.terms("f").term(1).utf8ToString());
    assertArrayEquals(IntPoint.pack(3, 4).bytes, read.points("p").upper(0));
    try (Stream<Path> files = Files.list(dir)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void fieldNamesThatAreNotUnicodeCannotMakeItUnreadable() throws IOException {
    // A client can spell these as escapes in a query, and a dynamic field accepts them.
    QueryProfile asked =
        QueryProfile.builder()
            .addAll(profile)
            .add(new PhraseQuery("\ud800_s", "a"), 1)
            .add(new PhraseQuery("\ud801_s", "a"), 1)
            .build();

    assertEquals(profile.id(), ProfileFile.fromBytes(ProfileFile.toBytes(asked)).id());
  }

  @Test
  void keepsTheOldFileWhenAWriteFails(@TempDir Path dir) throws IOException {
    Path file = dir.resolve("profile");
    ProfileFile.write(file, profile);
    Files.createDirectory(dir.resolve("profile.tmp"));
    assertThrows(IOException.class, () -> ProfileFile.write(file, QueryProfile.empty()));
    assertEquals(profile.id(), ProfileFile.read(file).id());
  }

  @Test
  void noticesEveryFlippedOrCutByte() {
    byte[] bytes = ProfileFile.toBytes(profile);
    for (int i = 0; i < bytes.length; i++) {
      byte[] cut = Arrays.copyOf(bytes, i);
      assertThrows(CorruptIndexException.class, () -> ProfileFile.fromBytes(cut));
      byte[] flipped = bytes.clone();
      flipped[i] ^= 0x10;
      assertThrows(CorruptIndexException.class, () -> ProfileFile.fromBytes(flipped));
    }
  }

  @Test
  void readsNonsenseWithARightChecksumAsAnErrorOrAValidProfile() {
    byte[] bytes = ProfileFile.toBytes(profile);
    int refused = 0;
    for (int i = 0; i < bytes.length - CodecUtil.footerLength(); i++) {
      for (int value : new int[] {0, 0x7f, 0xff}) {
        byte[] changed = bytes.clone();
        changed[i] = (byte) value;
        try {
          QueryProfile read = ProfileFile.fromBytes(resealed(changed));
          read.termFields().forEach(f -> assertTrue(read.terms(f).probability(0) <= 1.001));
        } catch (IOException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > bytes.length / 2);
  }

  @Test
  void refusesAnotherVersionByNumber() {
    int version = CodecUtil.headerLength("LearnedQueryProfile") - 1;
    byte[] bytes = ProfileFile.toBytes(profile);
    bytes[version] = 9;
    Exception newer =
        assertThrows(
            IndexFormatTooNewException.class, () -> ProfileFile.fromBytes(resealed(bytes)));
    assertTrue(newer.getMessage().contains("9 (needs to be between 1 and 1)"));
    bytes[version] = 0;
    assertThrows(IndexFormatTooOldException.class, () -> ProfileFile.fromBytes(resealed(bytes)));
  }
}
