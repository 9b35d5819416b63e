// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import static io.learnedcodec.profile.KeyQueries.termQuery;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.querylog.LogLedger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.solr.common.SolrException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileStoreTest {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final long NOW = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();

  @TempDir Path folder;

  static QueryProfile profileOf(String term, double weight) {
    return QueryProfile.builder().add(termQuery("f", new BytesRef(term)), weight).build();
  }

  private static void train(ProfileStore store, String term, long time) throws IOException {
    store.addTraining(trained(store, term), time);
  }

  private static VersionedProfile trained(ProfileStore store, String term) {
    return new VersionedProfile(store.current().version(), profileOf(term, 8), LogLedger.EMPTY);
  }

  @Test
  void weightsHalveWithEachHalfLife() throws IOException {
    ProfileStore store = new ProfileStore(folder);
    store.setRetention(new Retention(Duration.ofHours(1), 1 << 20));
    train(store, "a", NOW);
    train(store, "b", NOW + HOUR);
    train(store, "c", NOW + 3 * HOUR);

    TermTraffic terms = store.profile().terms("f");
    assertEquals(
        List.of(1.0, 2.0, 8.0), List.of(terms.weight(0), terms.weight(1), terms.weight(2)));
  }

  @Test
  void anImportedProfileAgesFromItsImport() throws IOException {
    QueryProfile old =
        QueryProfile.builder().addAll(profileOf("a", 8)).decayTo(1, Duration.ofHours(1)).build();
    ProfileStore store = new ProfileStore(folder);
    store.replace(old, NOW);
    train(store, "b", NOW + 1);

    assertEquals(8, store.profile().terms("f").weight(0), 1e-6);
  }

  @Test
  void everyCutAndEveryFlippedByteIsSetAside() throws IOException {
    train(new ProfileStore(folder), "a", NOW);
    byte[] good = Files.readAllBytes(folder.resolve(ProfileStore.PROFILE_FILE));
    for (int i = 0; i < good.length; i++) {
      byte[] flipped = good.clone();
      flipped[i] ^= 0x10;
      assertSetAside(flipped);
      assertSetAside(Arrays.copyOf(good, i));
    }
  }

  private void assertSetAside(byte[] damaged) throws IOException {
    Files.write(folder.resolve(ProfileStore.PROFILE_FILE), damaged);
    ProfileStore store = new ProfileStore(folder);
    assertTrue(store.profile().isEmpty());
    assertNotNull(store.warning());
    assertArrayEquals(damaged, Files.readAllBytes(folder.resolve("learned.profile.corrupt")));
  }

  @Test
  void theFileIsWrittenInFormatOneByteForByte() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("format-1.profile")) {
      byte[] frozen = in.readAllBytes();
      assertArrayEquals(frozen, VersionedProfile.fromBytes(frozen).toBytes());
    }
  }

  @Test
  void samplesThatCannotBeSavedStayPending() throws IOException {
    ProfileStore store = new ProfileStore(folder);
    store.live().add(profileOf("a", 3));
    Path obstacle = Files.createDirectories(folder.resolve("learned.profile.tmp/inside"));
    assertThrows(IOException.class, () -> store.addSamples(NOW));
    assertTrue(store.profile().isEmpty());

    IOUtils.rm(obstacle.getParent());
    store.addSamples(NOW);
    assertEquals(3, store.profile().requests());
    assertNull(store.warning());
  }

  @Test
  void samplesSavedAtCloseAreCountedOnce() {
    ProfileStore store = new ProfileStore(folder);
    store.live().add(profileOf("a", 3));
    store.close();

    assertEquals(3, new ProfileStore(folder).live().drainQueue());
    assertEquals(0, new ProfileStore(folder).live().drainQueue());
  }

  @Test
  void aReplicaThatMissedAResetCannotUndoItWithLaterSamples() throws IOException {
    ProfileStore current = new ProfileStore(folder.resolve("current"));
    ProfileStore behind = new ProfileStore(folder.resolve("behind"));
    train(current, "secret", NOW);
    behind.adopt(current.current());
    // The clock of the node that resets is an hour slow.
    current.replace(QueryProfile.empty(), NOW - HOUR);
    behind.live().add(profileOf("secret", 1));
    behind.addSamples(NOW + HOUR);
    behind.live().add(profileOf("secret", 1));

    current.adopt(behind.current());
    behind.adopt(current.current());
    assertTrue(current.profile().isEmpty());
    assertTrue(behind.profile().isEmpty());
    assertEquals(0, behind.live().drainQueue());
  }

  @Test
  void aTrainingThatAResetOvertookIsRefused() throws IOException {
    ProfileStore store = new ProfileStore(folder);
    train(store, "a", NOW);
    VersionedProfile slow = trained(store, "b");
    store.replace(QueryProfile.empty(), NOW + 1);

    SolrException refusal =
        assertThrows(SolrException.class, () -> store.addTraining(slow, NOW + 2));

    assertEquals(409, refusal.code());
    assertTrue(store.profile().isEmpty());
  }

  @Test
  void aTrainingThatAnotherOvertookStillCounts() throws IOException {
    ProfileStore store = new ProfileStore(folder);
    VersionedProfile slow = trained(store, "b");
    train(store, "a", NOW);

    store.addTraining(slow, NOW + 1);

    assertEquals(2, store.profile().terms("f").size());
  }

  @Test
  void aLowerCapKeepsTheHeaviestKeys() throws IOException {
    QueryProfile.Builder large = QueryProfile.builder().addAll(profileOf("a", 100));
    for (int i = 0; i < 20_000; i++) {
      large.add(termQuery("f", new BytesRef("z".repeat(100) + i)), 1);
    }
    ProfileStore store = new ProfileStore(folder);
    store.replace(large.build(), NOW);
    store.setRetention(new Retention(Duration.ofHours(1), 1 << 20));

    assertTrue(store.profile().ramBytesUsed() < 1 << 20);
    assertEquals(new BytesRef("a"), store.profile().terms("f").term(0));
  }
}
