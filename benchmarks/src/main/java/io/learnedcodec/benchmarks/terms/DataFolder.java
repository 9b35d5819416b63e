// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.terms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where one data set's indexes, profiles and requests are kept, for JMH's forks to find. */
record DataFolder(Path root) {
  Path index(Variant variant) {
    return root.resolve(variant.label);
  }

  /** What a variant answered to a task. */
  Path digest(Variant variant, Task task) {
    return root.resolve(variant.label + "." + task + ".digest");
  }

  Path learnedProfile() {
    return root.resolve("learned.profile");
  }

  Path wrongProfile() {
    return root.resolve("wrong.profile");
  }

  /** The documents, one on each line. It exists only if a row times their indexing. */
  Path documents() {
    return root.resolve("documents.txt");
  }

  /** The requests, one on each line, with tabs between their terms. */
  Path timedRequests() {
    return root.resolve("requests.tsv");
  }

  List<List<String>> readTimedRequests() throws IOException {
    try (Stream<String> lines = Files.lines(timedRequests())) {
      return lines.map(line -> List.of(line.split("\t", -1))).toList();
    }
  }
}
