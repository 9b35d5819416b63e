// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.profiles;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.learnedcodec.profile.TermTraffic;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.QueryLog;
import io.learnedcodec.querylog.ReadOptions;
import io.learnedcodec.querylog.SkipReason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens a core's profile file, as it lay beside an index of each format. Every later release must
 * pass this.
 */
class FrozenProfileTest {
  /** What the file was trained on. */
  static final String LOG =
      """
      2025-01-01 10:00:00.000 INFO  (qtp-1) [ x:a] o.a.s.c.S.Request path=/select params={q=f:fox} hits=1 status=0 QTime=1
      2025-01-01 10:00:01.000 INFO  (qtp-2) [ x:a] o.a.s.c.S.Request path=/select params={q=f:fox} hits=1 status=0 QTime=2
      """;

  @ParameterizedTest
  @ValueSource(strings = {"format-1.profile", "format-2.profile"})
  void itKnowsItsTermsAndTheLogThatItHasCounted(String file, @TempDir Path data)
      throws IOException {
    try (InputStream frozen = getClass().getResourceAsStream(file)) {
      Files.copy(frozen, data.resolve(ProfileStore.PROFILE_FILE));
    }
    ProfileStore store = new ProfileStore(data);
    assertNull(store.warning());
    TermTraffic terms = store.profile().terms("f");
    assertEquals("fox", terms.term(0).utf8ToString());
    assertEquals(2, terms.weight(0));

    InputStream log = new ByteArrayInputStream(LOG.getBytes(UTF_8));
    LogSummary again =
        QueryLog.read(log, ReadOptions.DEFAULTS, store.current().ledger(), request -> null);
    assertEquals(2, again.skipped(SkipReason.ALREADY_COUNTED));
  }
}
