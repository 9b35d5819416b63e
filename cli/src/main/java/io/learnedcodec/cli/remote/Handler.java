// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Json;
import io.learnedcodec.node.SolrHttp;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The actions of the learned handler. */
final class Handler {
  private final SolrHttp http;

  /** Takes a client whose base URL is the handler's. */
  Handler(SolrHttp http) {
    this.http = http;
  }

  JsonNode status(Map<String, String> params) throws IOException {
    return checked(http.get("", flatten("status", params)));
  }

  JsonNode refresh(Map<String, String> params) throws IOException {
    return checked(http.post("", flatten("refresh", params)));
  }

  JsonNode train(InputStream log, Map<String, String> params) throws IOException {
    return checked(http.post("", "application/octet-stream", log, flatten("train", params)));
  }

  /** Describes the profile in an answer. */
  static String profile(JsonNode answer) {
    JsonNode profile = answer.path("profile");
    if (!profile.has("updated")) {
      return "No profile yet.";
    }
    return "Profile "
        + Json.text(profile.path("id"))
        + ": "
        + Figures.count(profile.path("requests").asLong(), "request", "requests")
        + ", "
        + Figures.bytes(profile.path("bytes").asLong())
        + ", updated "
        + Json.text(profile.path("updated"))
        + ".";
  }

  private static String[] flatten(String action, Map<String, String> params) {
    List<String> all = new ArrayList<>(List.of("action", action, "wt", "json"));
    params.forEach((name, value) -> all.addAll(List.of(name, value)));
    return all.toArray(String[]::new);
  }

  private static JsonNode checked(JsonNode answer) {
    if (!answer.path("replicas").isArray()) {
      throw new CliException("the URL answers, but not as the LearnedHandler does");
    }
    return answer;
  }
}
