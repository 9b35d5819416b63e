// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives each subclass a fresh {@link TrainingCore}, which its tests share. */
abstract class BaseTrainingTestCase {
  static TrainingCore shop;

  @BeforeAll
  static void startCore(@TempDir Path home) throws Exception {
    shop = new TrainingCore(home);
  }

  @AfterAll
  static void stopCore() throws IOException {
    shop.close();
  }
}
