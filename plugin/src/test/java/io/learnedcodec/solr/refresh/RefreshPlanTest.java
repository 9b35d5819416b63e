// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.codec.RewriteSpace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.solr.common.SolrException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefreshPlanTest {
  private static final long MB = 1 << 20;

  private static final List<SegmentState> INDEX =
      List.of(
          segment("stock", 100 * MB, true, true, 0),
          segment("drifted", 10 * MB, false, true, 0.3),
          segment("nearlyRight", MB, false, true, 0.01),
          segment("fresh", MB, false, false, 0.5));

  private static SegmentState segment(
      String name, long bytes, boolean misconfigured, boolean outdated, double gain) {
    return new SegmentState(
        name, "", null, 1, bytes, true, misconfigured, outdated, gain, List.of());
  }

  private static RefreshPlan plan(double minGain, long maxBytes) throws IOException {
    return RefreshPlan.of(
        INDEX,
        minGain,
        maxBytes,
        name ->
            name.equals("stock")
                ? new RewriteSpace(125 * MB, 125 * MB)
                : new RewriteSpace(15 * MB, 300 * MB));
  }

  private static List<String> names(RefreshPlan plan) {
    return plan.segments().stream().map(SegmentState::name).toList();
  }

  @Test
  void takesStaleSegmentsWithTheBestGainPerByteFirst() throws IOException {
    assertEquals(List.of("drifted", "stock"), names(plan(0.1, Long.MAX_VALUE)));
  }

  @Test
  void aSegmentOverTheLimitDoesNotBlockSmallerOnes() throws IOException {
    RefreshPlan plan = plan(0, 50 * MB);
    assertEquals(List.of("drifted", "nearlyRight"), names(plan));
    assertEquals(1, plan.deferred());
  }

  @Test
  void needsRoomForAllNewSegmentsAndTheLargestTemporaryFiles() throws IOException {
    RefreshPlan plan = plan(0.1, Long.MAX_VALUE);
    plan.checkFits(440 * MB);
    String message = assertThrows(SolrException.class, () -> plan.checkFits(439 * MB)).getMessage();
    assertTrue(message.contains("needs 440.0 MB") && message.contains("maxMB"), message);
    plan.after(1).checkFits(250 * MB);
    assertThrows(SolrException.class, () -> plan.after(1).checkFits(249 * MB));
  }

  @Test
  void theDailyBudgetOutlivesItsCoreAndIsRenewedEachDay(@TempDir Path folder) throws IOException {
    LocalDate today = LocalDate.of(2025, 1, 1);
    new DailyBudget(folder, 100).spend(30, today);
    DailyBudget budget = new DailyBudget(folder, 100);
    budget.spend(50, today);

    assertEquals(20, budget.left(today));
    assertEquals(100, budget.left(today.plusDays(1)));
  }
}
