// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "0.04567 0.046",
        "0.5 0.500",
        "9.996 10.0",
        "12.34 12.3",
        "99.96 100",
        "12345.6 12,346"
      })
  void roundsToThreeDigits(double value, String expected) {
    assertEquals(expected, Figures.rounded(value));
  }

  @ParameterizedTest
  @CsvSource({"0, 0 B", "999, 999 B", "1000, 1.00 kB", "999999, 1.00 MB", "52400000000, 52.4 GB"})
  void picksTheUnitOfASize(long bytes, String expected) {
    assertEquals(expected, Figures.bytes(bytes));
  }
}
