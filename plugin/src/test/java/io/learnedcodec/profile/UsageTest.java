// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

class UsageTest {
  private static final Query FOX = new TermQuery(new Term("body", "fox"));
  private static final Query ALICE = new TermQuery(new Term("owner", "alice"));

  private static QueryProfile.Builder eightRequests() {
    return QueryProfile.builder()
        .add(FOX, 6)
        .addFieldUse(FieldUse.FACET, "author")
        .addFieldUse(FieldUse.SORT, "year")
        .addFilter(ALICE)
        .add(FOX, 2)
        .addFieldUse(FieldUse.FACET, "author")
        .addFieldUse(FieldUse.FACET, "topic");
  }

  @Test
  void usesAreStoredWithTheProfileAndAFilterOnlyAsAHash() throws IOException {
    byte[] stored = ProfileFile.toBytes(eightRequests().build());
    Usage usage = ProfileFile.fromBytes(stored).usage();
    assertEquals(Map.of("author", 8.0, "topic", 2.0), usage.fields(FieldUse.FACET, 10));
    assertEquals(Map.of("author", 8.0), usage.fields(FieldUse.FACET, 1));
    assertEquals(Map.of(), usage.fields(FieldUse.GROUP, 10));
    assertEquals(6, usage.requestsFor(new TermQuery(new Term("owner", "alice"))));
    assertEquals(0, usage.requestsFor(FOX));
    assertFalse(new String(stored, ISO_8859_1).contains("alice"));
  }

  @Test
  void usesDecayAndAddUp() {
    Duration day = Duration.ofDays(1);
    Usage usage =
        eightRequests()
            .decayTo(1, day)
            .decayTo(1 + day.toMillis(), day)
            .addAll(eightRequests().build())
            .build()
            .usage();
    assertEquals(Map.of("year", 9.0), usage.fields(FieldUse.SORT, 10));
    assertEquals(9, usage.requestsFor(ALICE));
  }

  @Test
  void usesMakeNoSegmentStale() {
    QueryProfile profile = eightRequests().build();
    assertEquals(QueryProfile.builder().add(FOX, 6).add(FOX, 2).build().id(), profile.id());
    assertEquals(Set.of("body"), profile.termFields());

    QueryProfile onlyUses =
        QueryProfile.builder().addRequest(List.of(), 1).addFilter(ALICE).build();
    assertEquals("none", onlyUses.id());
    assertFalse(onlyUses.isEmpty());
  }

  @Test
  void theHashIsTheStartOfSha256() {
    // The test vector of FIPS 180-2.
    assertEquals(0xba7816bf8f01cfeaL, StableHash.of("abc"));
  }
}
