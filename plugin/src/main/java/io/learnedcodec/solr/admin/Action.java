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
 * The actions of the request handler, each with the parameters that it accepts.
 *
 * @lucene.internal
 */
public enum Action {
  STATUS(Set.of(CommonParams.DISTRIB, Action.BRIEF, Action.FOLLOW)),
  TRAIN(LogTrainer.OPTIONS),
  REFRESH(RefreshOptions.KEYS),
  PROFILE(Set.of()),
  RESET(Set.of()),
  /** An internal action that the replicas of a collection send to each other. */
  SYNC(Set.of());

  static final String BRIEF = "brief";
  static final String FOLLOW = "follow";

  @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf is immutable.
  private final Set<String> options;

  Action(Set<String> options) {
    this.options = Set.copyOf(options);
  }

  /**
   * Returns the action that the parameters name, or null if it is unknown. The default is {@link
   * #STATUS}.
   */
  public static @Nullable Action of(SolrParams params) {
    String name = params.get(CommonParams.ACTION, STATUS.wireName());
    return Arrays.stream(values())
        .filter(action -> action.wireName().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns true if a status request only polls the progress of a refresh. Such a request gets the
   * brief status, and needs the same permission as the refresh.
   */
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
