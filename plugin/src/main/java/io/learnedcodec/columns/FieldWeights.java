// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns;

import io.learnedcodec.profile.FieldUse;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Counts how often each kind of column is asked for on each field, and ranks the fields by it. */
final class FieldWeights {
  /** Requests can name any number of dynamic fields, so only this many are counted at a time. */
  static final int MAX_COUNTED = 1024;

  /** Bounds the time and memory of a plan, which grow with fields times segments. */
  static final int MAX_RANKED = 256;

  private static final Duration HALF_LIFE = Duration.ofDays(1);

  /** A field that was used once is forgotten after ten half-lives. */
  private static final double FORGOTTEN = 1.0 / 1024;

  private record Key(String kind, String field) {}

  private final Map<String, ColumnKind<?>> kinds = new ConcurrentHashMap<>();
  private final Map<Key, FieldColumns<?>> fields = new ConcurrentHashMap<>();
  private final OpenSegments segments;
  private final Runnable onNewField;
  private long decayedAt = System.nanoTime();

  FieldWeights(OpenSegments segments, Runnable onNewField) {
    this.segments = segments;
    this.onNewField = onNewField;
  }

  void register(ColumnKind<?> kind) {
    ColumnKind<?> known = kinds.putIfAbsent(kind.name(), kind);
    if (known != null && known.getClass() != kind.getClass()) {
      throw new IllegalArgumentException("Two kinds of column are named " + kind.name());
    }
  }

  /** Counts one request. */
  @SuppressWarnings("unchecked")
  <T> FieldColumns<T> use(ColumnKind<T> kind, String field) {
    FieldColumns<T> known = (FieldColumns<T>) fields.get(new Key(kind.name(), field));
    if (known != null) {
      known.newUses.increment();
      return known;
    }
    register(kind);
    FieldColumns<T> added = new FieldColumns<>(kind, field, segments);
    added.newUses.increment();
    // Once the ranking is full, one request cannot change it, so there is no hurry to plan again.
    if (fields.size() < MAX_COUNTED
        && fields.putIfAbsent(new Key(kind.name(), field), added) == null
        && fields.size() <= MAX_RANKED) {
      onNewField.run();
    }
    return added;
  }

  /** Counts one request for a column that an earlier process has left, so that it is opened. */
  void useAgain(ColumnId id) {
    ColumnKind<?> kind = kinds.get(id.kind());
    if (kind != null) {
      FieldColumns<?> field = add(kind, id.field());
      field.recentUses = Math.max(field.recentUses, 1);
    }
  }

  /**
   * Returns the most used fields, most used first.
   *
   * @param learned for each use, the requests by field that a profile has seen
   */
  List<FieldColumns<?>> rank(Map<FieldUse, Map<String, Double>> learned, int limit) {
    long now = System.nanoTime();
    double decay = Math.pow(0.5, (double) (now - decayedAt) / HALF_LIFE.toNanos());
    decayedAt = now;
    for (FieldColumns<?> field : fields.values()) {
      field.recentUses = field.recentUses * decay + field.newUses.sumThenReset();
      field.weight = field.recentUses;
    }
    for (ColumnKind<?> kind : kinds.values()) {
      for (FieldUse use : kind.uses()) {
        learned
            .getOrDefault(use, Map.of())
            .forEach((field, requests) -> add(kind, field).weight += requests);
      }
    }
    return heaviest(limit);
  }

  /** Ranks as {@link #rank} would for a profile that has seen every use of each field once. */
  List<FieldColumns<?>> rankEqually(Collection<String> names, int limit) {
    fields.values().forEach(field -> field.weight = 0);
    kinds.values().stream()
        .filter(kind -> !kind.uses().isEmpty())
        .forEach(kind -> names.forEach(name -> add(kind, name).weight = 1));
    return heaviest(limit);
  }

  private FieldColumns<?> add(ColumnKind<?> kind, String field) {
    return fields.computeIfAbsent(
        new Key(kind.name(), field), key -> new FieldColumns<>(kind, field, segments));
  }

  /** Also forgets the lightest fields, to make room for counting new ones. */
  private List<FieldColumns<?>> heaviest(int limit) {
    List<FieldColumns<?>> ranked =
        fields.values().stream()
            .sorted(
                Comparator.<FieldColumns<?>>comparingDouble(
                        field -> -field.weight * (field.isRanked ? ColumnPlan.BUILT_BONUS : 1))
                    .thenComparing(field -> field.field)
                    .thenComparing(field -> field.kind.name()))
            .toList();
    for (int i = 0; i < ranked.size(); i++) {
      FieldColumns<?> field = ranked.get(i);
      field.isRanked = i < limit && field.weight >= FORGOTTEN;
      if (i >= MAX_COUNTED / 2 || (field.weight < FORGOTTEN && field.newUses.sum() == 0)) {
        fields.remove(new Key(field.kind.name(), field.field));
      }
    }
    return ranked.stream().filter(field -> field.isRanked).toList();
  }
}
