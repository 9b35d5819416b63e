// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;

/** Solr cores, one for each {@link Variant} that is measured. */
public interface Cores extends Target<Variant, Request> {
  /** The core's own folder. */
  Path instanceDir(Variant variant);

  /** Trains a core that has the plugin from a log, and returns its profile. Rewrites nothing. */
  QueryProfile train(Variant variant, Path log) throws IOException;

  /** Trains from requests instead of a log. */
  default QueryProfile train(Variant variant, List<Request> requests) throws IOException {
    Path log = instanceDir(variant).resolve("requests.log");
    List<String> lines =
        requests.stream().filter(request -> !request.isUpdate()).map(Request::toLogLine).toList();
    return train(variant, Files.write(log, lines));
  }

  /** Returns the brief status of a core that has the plugin: its one entry of {@code replicas}. */
  JsonNode status(Variant variant) throws IOException;

  /**
   * Returns the nanoseconds that a core has spent in each search component so far. It is empty if
   * they cannot be measured.
   */
  default Map<String, Long> nanosByComponent(Variant variant) {
    return Map.of();
  }

  /** Returns the names of the search components that the one line has replaced, if known. */
  default Set<String> replacedComponents() {
    return Set.of();
  }

  /** Opens a core's index for reading, without a lock. */
  default Directory openIndex(Variant variant) throws IOException {
    return FSDirectory.open(indexDir(variant), NoLockFactory.INSTANCE);
  }

  default Path indexDir(Variant variant) {
    return instanceDir(variant).resolve("data").resolve("index");
  }

  @Override
  default List<Variant> variants() {
    return List.of(Variant.values());
  }

  @Override
  default boolean isUpdate(Request request) {
    return request.isUpdate();
  }

  @Override
  default boolean agree(Variant variant, Request request, Answer expected, Answer actual) {
    return expected.hasSameContentAs(actual);
  }

  @Override
  default String kind(Request request) {
    return request.kind();
  }
}
