// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChildJvmTest {
  private final ChildJvm jvm = new ChildJvm(Child.class, List.of("-Dword=hat"));

  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      Files.createFile(Path.of(args[0], "left"));
      System.out.println(args[0]);
      System.out.println(System.getProperty("word"));
      System.exit(Integer.parseInt(args[1]));
    }
  }

  @Test
  void theChildGetsItsOptionsAndAFolderThatIsGoneAfterwards() throws Exception {
    List<String> lines = jvm.runInScratch(List.of("0"), "failed");
    assertEquals("hat", lines.get(1));
    assertTrue(Files.notExists(Path.of(lines.get(0))));
  }

  @Test
  void aChildThatFailsFailsTheRun() {
    CliException e =
        assertThrows(CliException.class, () -> jvm.runInScratch(List.of("1"), "too small"));
    assertEquals("too small", e.getMessage());
  }
}
