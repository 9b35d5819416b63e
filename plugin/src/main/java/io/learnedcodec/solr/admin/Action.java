// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.admin;

import io.learnedcodec.solr.refresh.RefreshOptions;
import io.learnedcodec.solr.training.LogTrainer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.jspecify.annotations.Nullable;

/**
 * What a request to the handler asks for, and the parameters that it may carry.
 *
 * @lucene.internal
 */
public enum Action {
  STATUS(Set.of(CommonParams.DISTRIB, Action.BRIEF, Action.FOLLOW)),
  TRAIN(LogTrainer.OPTIONS),
  REFRESH(RefreshOptions.KEYS),
  PROFILE(Set.of()),
  RESET(Set.of()),
  /** Between the replicas of a collection only. */
  SYNC(Set.of());

  static final String BRIEF = "brief";
  static final String FOLLOW = "follow";

  @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf is immutable.
  private final Set<String> options;

  Action(Set<String> options) {
    this.options = Set.copyOf(options);
  }

  /** The action that the parameters name, or null for an unknown one. Without any, the status. */
  public static @Nullable Action of(SolrParams params) {
    String name = params.get(CommonParams.ACTION, STATUS.wireName());
    return Arrays.stream(values())
        .filter(action -> action.wireName().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  /** Whether a status is the brief one for who has started a refresh, under that permission. */
  public static boolean isFollowing(SolrParams params) {
    return "true".equals(params.get(FOLLOW));
  }

  String wireName() {
    return name().toLowerCase(Locale.ROOT);
  }

  Set<String> options() {
    return options;
  }

  ModifiableSolrParams toParams() {
    return with(new ModifiableSolrParams());
  }

  ModifiableSolrParams with(SolrParams options) {
    return new ModifiableSolrParams(options).set(CommonParams.ACTION, wireName());
  }
}
