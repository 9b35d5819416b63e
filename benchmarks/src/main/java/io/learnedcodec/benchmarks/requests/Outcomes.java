// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import io.learnedcodec.cli.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * How often each stage of the plugin has served a request, or passed it on for each reason.
 *
 * @param stages the counts of the stages that have any
 */
public record Outcomes(Map<String, Multiset<String>> stages) {
  private static final List<String> STAGES = List.of("search", "facets", "filters");
  private static final String SERVED = "served";

  /** Reads a replica's status. */
  static Outcomes of(JsonNode status) {
    return of(
        stage -> {
          Multiset<String> counts = TreeMultiset.create();
          counts.add(SERVED, status.path(stage).path(SERVED).asInt());
          for (Map.Entry<String, JsonNode> reason :
              status.path(stage).path("passedOn").properties()) {
            counts.add(reason.getKey(), reason.getValue().asInt());
          }
          return counts;
        });
  }

  private static Outcomes of(Function<String, Multiset<String>> counts) {
    Map<String, Multiset<String>> stages = new LinkedHashMap<>();
    STAGES.forEach(stage -> stages.put(stage, counts.apply(stage)));
    stages.values().removeIf(Multiset::isEmpty);
    return new Outcomes(stages);
  }

  /** What has been counted since an earlier reading. */
  public Outcomes since(Outcomes earlier) {
    return of(
        stage -> TreeMultiset.create(Multisets.difference(counts(stage), earlier.counts(stage))));
  }

  private Multiset<String> counts(String stage) {
    return stages.getOrDefault(stage, TreeMultiset.create());
  }

  /** Such as {@code search 63%, facets 100%}. */
  String servedShares() {
    return describe(counts -> Figures.percent((double) counts.count(SERVED) / counts.size()));
  }

  /** Such as {@code search [fewMatches x 3, served x 5]}. */
  @Override
  public String toString() {
    return describe(Multiset::toString);
  }

  private String describe(Function<Multiset<String>, String> format) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("-");
    stages.forEach((stage, counts) -> text.add(stage + " " + format.apply(counts)));
    return text.toString();
  }
}
