// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.refresh;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;

/**
 * Refreshes a core whose segments have drifted from its profile, within a daily budget.
 *
 * @lucene.internal
 */
public final class AutoRefresh {
  private final Refresher refresher;
  private final DailyBudget budget;
  private final double minGain;
  private final long bytesPerDay;

  public AutoRefresh(Refresher refresher, Path dataDir, double minGain, long bytesPerDay) {
    this.refresher = refresher;
    this.budget = new DailyBudget(dataDir, bytesPerDay);
    this.minGain = minGain;
    this.bytesPerDay = bytesPerDay;
  }

  public void check() throws IOException {
    if (bytesPerDay == 0 || refresher.isRunning()) {
      return;
    }
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    long left = budget.left(today);
    // Check with a dry run first, because starting a refresh flushes the writer.
    long planned = left == 0 ? 0 : refresher.dryRun(minGain, left).plan().bytes();
    if (planned > 0) {
      // Check that the budget file is writable first. Otherwise a full disk would lift the limit.
      budget.spend(0, today);
      budget.spend(refresher.start(minGain, left, true).plan().bytes(), today);
    }
  }
}
