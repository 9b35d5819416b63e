// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void showsMediansAsMultiplesOfStockSpeed() {
    List<String> columns = List.of("stock", "no-profile", "learned", "other");
    Timings timings = new Timings();
    for (double nanos : new double[] {1200, 1200, 1200, 1200, 1200, 1200, 9000}) {
      timings.add("stock", nanos);
      timings.add("no-profile", nanos / 2);
      timings.add("learned", 400);
    }
    assertEquals(
        List.of("lookup", "1.20 µs", "2.00x", "3.00x", "-", "1.50x", "±0%"),
        Comparison.cells(
            new Row("lookup", Object.class, "m", Map.of(), columns), columns, timings));
  }
}
