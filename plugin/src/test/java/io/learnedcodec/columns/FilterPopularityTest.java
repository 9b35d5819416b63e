// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;

class FilterPopularityTest {
  private final FilterPopularity popularity = new FilterPopularity();

  private static Query filter(Object value) {
    return new TermQuery(new Term("group", value.toString()));
  }

  @Test
  void aFilterStartsWithWhatWasLearned() {
    popularity.setLearnedRequests(filter -> filter.equals(filter("staff")) ? 40 : 0);
    assertEquals(40, popularity.of(filter("staff")));
    assertEquals(41, popularity.count(filter("staff")));
    assertEquals(42, popularity.count(filter("staff")));
    assertEquals(1, popularity.count(filter("guest")));
    assertEquals(1, popularity.of(filter("guest")));
  }

  @Test
  void filtersThatNeverRepeatLeaveThePopularOnesTheirCounts() {
    for (int i = 0; i < 30_000; i++) {
      popularity.count(filter("once" + i));
      popularity.count(filter(i % 100));
    }
    for (int i = 0; i < 100; i++) {
      assertTrue(popularity.of(filter(i)) > 250, "filter " + i);
    }
  }

  @Test
  void oldRequestsCountLess() {
    popularity.count(filter("old"));
    for (int i = 1; i < FilterPopularity.REQUESTS_PER_HALVING; i++) {
      popularity.count(filter("new"));
    }
    assertEquals(0.5, popularity.of(filter("old")));
  }

  @Test
  void ignoringTheTrafficMakesAllFiltersAlike() {
    popularity.setIgnoresTraffic(true);
    popularity.count(filter("staff"));
    assertEquals(popularity.count(filter("guest")), popularity.count(filter("staff")));
  }
}
