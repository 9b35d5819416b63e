// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;

/** A fault costs columns for a while, and never gives a wrong one or leaves a file behind. */
class ColumnFaultsTest extends BaseColumnStoreTestCase {
  @Test
  void noFileWithAChangedByteOrCutShortIsOpened() throws IOException {
    addSegment(4, List.of("a"));
    build("a", 1);
    byte[] whole = Files.readAllBytes(files().get(0));
    ColumnId id = ColumnFile.readId(files().get(0));
    Path copy = folder.resolveSibling("copy");
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= (byte) 0x81;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, i))) {
        Files.write(copy, damaged);
        assertThrows(IOException.class, () -> ColumnFile.map(copy, id, limits), "at " + i);
      }
    }
  }

  @Test
  void aDamagedFileIsBuiltAgainAfterARestart() throws IOException {
    addSegment("a");
    build("a", 1);
    restart();
    flipFirstByte(files().get(0));
    build("a", 1);
    assertColumns(1, "a");
    assertEquals(2, kind.builds.get());
    assertNull(store.failure());
  }

  @Test
  void aFileUnderAnotherColumnsNameIsBuiltAgain() throws IOException {
    addSegment("a", "b");
    build("a", 1);
    build("b", 1);
    restart();
    Files.copy(files().get(0), files().get(1), StandardCopyOption.REPLACE_EXISTING);
    build("a", 1);
    build("b", 1);
    assertColumns(1, "a");
    assertColumns(1, "b");
  }

  @Test
  void aFileThatIsChangedOrRemovedWhileInUseIsWithdrawnAndBuiltAgain() throws IOException {
    addSegment("a");
    addSegment("a");
    build("a", 1);
    flipFirstByte(files().get(0));
    Files.setLastModifiedTime(files().get(0), FileTime.fromMillis(0));
    Files.delete(files().get(1));
    store.recheck();
    assertColumns(0, "a");
    store.maintain();
    assertColumns(2, "a");
  }

  @Test
  void aFileOfAnotherVersionIsReplaced() throws IOException {
    addSegment("a");
    build("a", 1);
    restart();
    kind =
        new LongsKind() {
          @Override
          public int version() {
            return 2;
          }
        };
    build("a", 1);
    assertEquals(1, files().size());
    assertEquals(2, ColumnFile.readId(files().get(0)).version());
  }

  @Test
  void whatAKilledProcessLeftInTheMiddleOfABuildIsRemoved() throws IOException {
    Path snapshot = Files.createDirectory(folder.resolveSibling("snapshot"));
    kind =
        new LongsKind() {
          @Override
          public boolean write(LeafReader segment, String field, IndexOutput out)
              throws IOException {
            super.write(segment, field, out);
            Files.copy(files().get(0), snapshot.resolve(files().get(0).getFileName()));
            return true;
          }
        };
    addSegment(10_000, List.of("a"));
    build("a", 1);

    folder = snapshot;
    assertTrue(Files.size(files().get(0)) > 0);
    Path foreign = Files.writeString(folder.resolve("notes.txt"), "not ours");
    kind = new LongsKind();
    restart();
    store.maintain();
    assertEquals(List.of(), files());
    assertTrue(Files.exists(foreign));
    build("a", 1);
    assertColumns(1, "a");
  }

  @Test
  void aFullDiskLeavesNoFileAndIsTriedAgainOnlyAtTheNextRecheck() throws IOException {
    AtomicBoolean isFull = new AtomicBoolean(true);
    kind =
        new LongsKind() {
          @Override
          public boolean write(LeafReader segment, String field, IndexOutput out)
              throws IOException {
            super.write(segment, field, out);
            if (isFull.get()) {
              throw new IOException("No space left on device");
            }
            return true;
          }
        };
    addSegment("a");
    build("a", 1);
    addSegment("a");
    store.maintain();
    assertColumns(0, "a");
    assertEquals(List.of(), files());
    assertEquals(1, kind.builds.get());
    assertEquals(0, store.pending());
    assertInstanceOf(IOException.class, store.failure());

    isFull.set(false);
    store.recheck();
    store.maintain();
    assertColumns(2, "a");
    assertNull(store.failure());
  }

  @Test
  void aFolderThatCannotBeCreatedCostsOnlyTheColumns() throws IOException {
    Files.writeString(folder, "a file is in the way");
    addSegment("a");
    build("a", 1);
    assertColumns(0, "a");
    assertNotNull(store.failure());
    assertEquals(1, store.report().fields().get(0).leftOutSegments());
  }

  @Test
  void aKindThatDeclinesOrFailsIsNotAskedAgainAndHoldsUpNoOtherField() throws IOException {
    kind =
        new LongsKind() {
          @Override
          public boolean write(LeafReader segment, String field, IndexOutput out)
              throws IOException {
            super.write(segment, field, out);
            if (field.equals("b")) {
              throw new ArithmeticException();
            }
            return field.equals("c");
          }
        };
    addSegment("a", "b", "c");
    List.of("a", "b", "c").forEach(field -> build(field, 1));
    store.recheck();
    store.maintain();
    assertColumns(1, "c");
    assertEquals(1, files().size());
    assertEquals(3, kind.builds.get());
    assertInstanceOf(ArithmeticException.class, store.failure().getCause());
  }

  @Test
  void closingCancelsABuildAndReleasesItsSegment() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    kind =
        new LongsKind() {
          @Override
          public boolean write(LeafReader segment, String field, IndexOutput out)
              throws IOException {
            started.countDown();
            while (true) {
              out.writeBytes(new byte[1000], 1000);
              LockSupport.parkNanos(1);
            }
          }
        };
    store.configure(new ColumnSettings(1e9, 0, false));
    addSegment("a");
    int references = segment(0).getRefCount();
    CompletableFuture<?> maintenance = CompletableFuture.runAsync(() -> build("a", 1));
    started.await();
    assertColumns(0, "a");
    store.close();
    maintenance.get();
    assertEquals(List.of(), files());
    assertEquals(references, segment(0).getRefCount());
  }

  private static void flipFirstByte(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[0] ^= 1;
    Files.write(file, bytes);
  }
}
