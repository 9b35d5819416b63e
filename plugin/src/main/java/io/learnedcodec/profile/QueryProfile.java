// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.BytesRef;

/**
 * Records how often each term, point and range is queried. It guides the layout of new segments and
 * never changes the result of a query. It is immutable and thread-safe.
 *
 * <pre>{@code
 * QueryProfile profile = QueryProfile.builder().add(query, 1.0).build();
 * }</pre>
 */
public final class QueryProfile implements Accountable {
  private static final QueryProfile EMPTY = new QueryProfile(new TreeMap<>(), 0, 0);

  private final SortedMap<FieldKey, KeyTable> tables;
  private final SortedMap<String, TermTraffic> terms = new TreeMap<>();
  private final SortedMap<String, PointTraffic> points = new TreeMap<>();
  private final double requests;
  private final long timeMillis;
  private final String id;

  QueryProfile(SortedMap<FieldKey, KeyTable> tables, double requests, long timeMillis) {
    this.tables = tables;
    this.requests = requests;
    this.timeMillis = timeMillis;
    SortedMap<FieldKey, KeyTable> lookups = new TreeMap<>(tables);
    lookups.keySet().removeIf(Usage::isReserved);
    this.id = lookups.isEmpty() ? "none" : ProfileFile.fingerprint(lookups);
    lookups.forEach(
        (field, table) -> {
          if (field.isTerms()) {
            terms.put(field.name(), new TermTraffic(table));
          } else if (table.totalWeight() > points(field.name()).totalWeight()) {
            // After its type has changed, a field has boxes of two shapes until the old ones
            // decay. Use the shape with the greater weight.
            points.put(field.name(), new PointTraffic(field, table));
          }
        });
  }

  /** Returns a builder for a new, empty profile. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the empty profile, under which all keys are treated alike.
   *
   * @lucene.internal
   */
  public static QueryProfile empty() {
    return EMPTY;
  }

  /**
   * A short hash of the keys and their weights, or {@code none} if there are no keys. It leaves out
   * the {@link #usage}, which no segment depends on.
   *
   * @lucene.internal
   */
  public String id() {
    return id;
  }

  /**
   * Whether the profile has neither keys nor {@link #usage}.
   *
   * @lucene.internal
   */
  public boolean isEmpty() {
    return tables.isEmpty();
  }

  /**
   * The summed weight of the requests learned from, after decay.
   *
   * @lucene.internal
   */
  public double requests() {
    return requests;
  }

  /**
   * The time that the weights have been decayed to, or 0 if they never were.
   *
   * @lucene.internal
   */
  public long timeMillis() {
    return timeMillis;
  }

  /**
   * Returns the fields in which terms were looked up, in sorted order.
   *
   * @lucene.internal
   */
  public Set<String> termFields() {
    return Collections.unmodifiableSet(terms.keySet());
  }

  /**
   * Returns the fields in which points were looked up, in sorted order.
   *
   * @lucene.internal
   */
  public Set<String> pointFields() {
    return Collections.unmodifiableSet(points.keySet());
  }

  /**
   * Returns the terms that were looked up in a field. The result is empty for an unknown field.
   *
   * @lucene.internal
   */
  public TermTraffic terms(String field) {
    return terms.getOrDefault(field, TermTraffic.EMPTY);
  }

  /**
   * Returns the boxes that were looked up in a field. The result is empty for an unknown field.
   *
   * @lucene.internal
   */
  public PointTraffic points(String field) {
    return points.getOrDefault(field, PointTraffic.EMPTY);
  }

  /**
   * Returns how often fields and filters were used.
   *
   * @lucene.internal
   */
  public Usage usage() {
    return new Usage(tables);
  }

  SortedMap<FieldKey, KeyTable> tables() {
    return tables;
  }

  @Override
  public long ramBytesUsed() {
    return tables.values().stream().mapToLong(KeyTable::ramBytesUsed).sum();
  }

  @Override
  public String toString() {
    return "QueryProfile(" + id + ")";
  }

  /**
   * Builds a profile from queries. It uses at most 32 MB however many queries it is given, because
   * it evicts the least frequent keys. It is not thread-safe.
   */
  public static final class Builder {
    private static final long DEFAULT_MAX_BYTES = 32L << 20;

    /** Weights are capped at this value so that their sum cannot overflow. */
    private static final double MAX_WEIGHT = 1e280;

    /** A key asked for once is forgotten after ten half-lives. */
    private static final double FORGOTTEN_WEIGHT = 1.0 / 1024;

    private final KeyCounter counter = new KeyCounter(DEFAULT_MAX_BYTES);
    private double requests;
    private long timeMillis;
    private double lastWeight;
    private int lastCount;

    private Builder() {}

    /**
     * Learns from one request: every term, point and range that the query looks up, at any depth
     * and in prohibited clauses too. Queries that name no key, such as wildcards, add nothing.
     *
     * @param query the query, which is not run
     * @param weight how much it counts beside the others; only proportions matter
     * @return this builder
     * @throws IllegalArgumentException if the weight is negative, infinite or not a number
     */
    public Builder add(Query query, double weight) {
      return addRequest(List.of(Objects.requireNonNull(query, "query")), weight);
    }

    /**
     * Learns from one request that runs several queries.
     *
     * @lucene.internal
     */
    public Builder addRequest(Collection<? extends Query> queries, double weight) {
      return addRequests(queries, weight, 1);
    }

    /**
     * Learns from a request that occurred {@code count} times. {@code weight} is the total for all
     * of those occurrences.
     *
     * @lucene.internal
     */
    public Builder addRequests(Collection<? extends Query> queries, double weight, int count) {
      startRequest(weight, count);
      QueryKeys keys = new QueryKeys(this::addKey);
      queries.forEach(query -> query.visit(keys));
      return this;
    }

    /**
     * Learns that the request which was added last used a field in this way.
     *
     * @lucene.internal
     */
    public Builder addFieldUse(FieldUse use, String field) {
      addKey(Usage.fieldOf(use), new BytesRef(field));
      return this;
    }

    /**
     * Learns that the request which was added last had this filter. Only a hash of it is kept.
     *
     * @lucene.internal
     */
    public Builder addFilter(Query filter) {
      BytesRef hash = Usage.keyOf(filter);
      if (hash != null) {
        addKey(Usage.FILTERS, hash);
      }
      return this;
    }

    /**
     * Adds all keys of another profile with their current weights, without decay.
     *
     * @lucene.internal
     */
    public Builder addAll(QueryProfile other) {
      counter.startBatch();
      other.tables.forEach(counter::addAll);
      requests += other.requests;
      timeMillis = Math.max(timeMillis, other.timeMillis);
      return this;
    }

    /**
     * Sets the builder's memory limit. The profile that it builds is smaller than that.
     *
     * @lucene.internal
     */
    public Builder maxBytes(long maxBytes) {
      if (maxBytes <= 0) {
        throw new IllegalArgumentException("maxBytes must be positive, got " + maxBytes);
      }
      counter.setMaxBytes(maxBytes);
      return this;
    }

    /**
     * Decays all weights exponentially from the builder's time to {@code nowMillis}. The first call
     * only sets the time. A call with an earlier time has no effect.
     *
     * @lucene.internal
     */
    public Builder decayTo(long nowMillis, Duration halfLife) {
      if (halfLife.toMillis() <= 0) {
        throw new IllegalArgumentException("the half-life must be positive, got " + halfLife);
      }
      if (nowMillis > timeMillis) {
        if (timeMillis != 0) {
          double factor = Math.pow(0.5, (double) (nowMillis - timeMillis) / halfLife.toMillis());
          counter.scale(factor, FORGOTTEN_WEIGHT);
          requests *= factor;
        }
        timeMillis = nowMillis;
      }
      return this;
    }

    /** Returns a profile of the queries added so far. The builder can still be used afterwards. */
    public QueryProfile build() {
      return new QueryProfile(counter.snapshot(), requests, timeMillis);
    }

    private void startRequest(double weight, int count) {
      if (!Double.isFinite(weight) || weight < 0) {
        throw new IllegalArgumentException("weight must be finite and not negative, got " + weight);
      }
      if (count < 1) {
        throw new IllegalArgumentException("count must be positive, got " + count);
      }
      lastWeight = Math.min(weight, MAX_WEIGHT);
      lastCount = count;
      requests += lastWeight;
      counter.startBatch();
    }

    private void addKey(FieldKey field, BytesRef key) {
      if (lastWeight > 0 && field.admits(key)) {
        counter.add(field, key, lastWeight, lastCount);
      }
    }
  }
}
