// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RerunTest {
  @TempDir Path descriptors;

  @ParameterizedTest
  @CsvSource({"/dev/fd/63,'',63", "/proc/self/fd/11,'',11", "--docs=/dev/fd/3,--docs=,3"})
  void aPipeOfTheShellIsOpenedThroughThisJvm(String argument, String option, String number) {
    assertEquals(option + descriptors.resolve(number), Rerun.forChild(argument, descriptors));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "/dev/stdin", "/dev/fd/0", "logs/dev/fd/63", "/dev/fd/63.log"})
  void anyOtherArgumentStaysAsItIs(String argument) {
    assertEquals(argument, Rerun.forChild(argument, descriptors));
  }

  @Test
  void aPipeIsRefusedWhereTheSystemDoesNotShowIt() {
    Path absent = descriptors.resolve("absent");
    String message =
        assertThrows(CliException.class, () -> Rerun.forChild("/dev/fd/63", absent)).getMessage();
    assertTrue(message.startsWith("/dev/fd/63") && message.contains("use a file"), message);
  }
}
