// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.Json;
import io.learnedcodec.node.SolrHttp;
import io.learnedcodec.node.SolrHttpException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.http.HttpStatus;

/** A client for the actions of the {@code LearnedHandler}. */
final class Handler {
  private final SolrHttp http;
  private boolean mayRead = true;

  /** Takes a client whose base URL is the handler's. */
  Handler(SolrHttp http) {
    this.http = http;
  }

  JsonNode status(Map<String, String> params) throws IOException {
    return checked(http.get("", flatten("status", params)));
  }

  /**
   * Returns the brief status. A user who may refresh need not have the permission {@code
   * config-read}, so after a refusal this asks in the form that needs {@code config-edit}.
   */
  JsonNode progress(boolean distrib) throws IOException {
    Map<String, String> params = new LinkedHashMap<>(Map.of(mayRead ? "brief" : "follow", "true"));
    if (!distrib) {
      params.put("distrib", "false");
    }
    try {
      return status(params);
    } catch (SolrHttpException e) {
      if (e.status() != HttpStatus.SC_FORBIDDEN || !mayRead) {
        throw e;
      }
      mayRead = false;
      return progress(distrib);
    }
  }

  JsonNode refresh(Map<String, String> params) throws IOException {
    return checked(http.post("", flatten("refresh", params)));
  }

  JsonNode train(InputStream log, Map<String, String> params) throws IOException {
    return checked(http.post("", "application/octet-stream", log, flatten("train", params)));
  }

  /** Describes the profile in an answer, after the warning that the URL is an alias, if any. */
  static String profile(JsonNode answer) {
    JsonNode profile = answer.path("profile");
    String warning =
        answer.has("warning") ? "Warning: " + Json.text(answer.path("warning")) + "\n" : "";
    if (!profile.has("updated")) {
      return warning + "No profile yet.";
    }
    return warning
        + "Profile "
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
