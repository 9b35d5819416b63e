// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import com.google.common.collect.Lists;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Solr cores, one for each {@link Variant}. */
public interface Cores extends Target<Variant, Request> {
  /** The core's own folder. */
  Path instanceDir(Variant variant);

  /** Trains a core that has the plugin from a log, and returns its profile. Rewrites nothing. */
  QueryProfile train(Variant variant, Path log) throws IOException;

  /** Trains from requests instead of a log. */
  default QueryProfile train(Variant variant, List<Request> requests) throws IOException {
    Path log = instanceDir(variant).resolve("requests.log");
    return train(variant, Files.write(log, Lists.transform(requests, Request::toLogLine)));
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
