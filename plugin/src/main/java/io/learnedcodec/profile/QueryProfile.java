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
 * How often each term, point and range is asked for. It steers the layout of new segments and can
 * never change an answer. Immutable, and safe to share between threads.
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
    this.id = tables.isEmpty() ? "none" : ProfileFile.fingerprint(tables);
    tables.forEach(
        (field, table) -> {
          if (field.isTerms()) {
            terms.put(field.name(), new TermTraffic(table));
          } else if (table.totalWeight() > points(field.name()).totalWeight()) {
            // After a change of type a field has boxes of two shapes, until the old ones decay.
            points.put(field.name(), new PointTraffic(field, table));
          }
        });
  }

  /** Starts a profile that knows nothing. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * The profile that knows nothing, under which all keys are laid out alike.
   *
   * @lucene.internal
   */
  public static QueryProfile empty() {
    return EMPTY;
  }

  /**
   * A short hash of the keys and their weights, or {@code none} if there are no keys.
   *
   * @lucene.internal
   */
  public String id() {
    return id;
  }

  /**
   * Whether the profile has no keys.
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
   * The fields that terms were asked of, sorted.
   *
   * @lucene.internal
   */
  public Set<String> termFields() {
    return Collections.unmodifiableSet(terms.keySet());
  }

  /**
   * The fields that points were asked of, sorted.
   *
   * @lucene.internal
   */
  public Set<String> pointFields() {
    return Collections.unmodifiableSet(points.keySet());
  }

  /**
   * The terms asked of a field; empty for an unknown field.
   *
   * @lucene.internal
   */
  public TermTraffic terms(String field) {
    return terms.getOrDefault(field, TermTraffic.EMPTY);
  }

  /**
   * The boxes asked of a field; empty for an unknown field.
   *
   * @lucene.internal
   */
  public PointTraffic points(String field) {
    return points.getOrDefault(field, PointTraffic.EMPTY);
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
   * Gathers queries. It holds at most 32 MB however many it is given, by forgetting the keys that
   * are asked for least. Not safe for use by several threads at once.
   */
  public static final class Builder {
    private static final long DEFAULT_MAX_BYTES = 32L << 20;

    /** Low enough that no sum of weights overflows. */
    private static final double MAX_WEIGHT = 1e280;

    /** A key asked for once is forgotten after ten half-lives. */
    private static final double FORGOTTEN_WEIGHT = 1.0 / 1024;

    private final KeyCounter counter = new KeyCounter(DEFAULT_MAX_BYTES);
    private double requests;
    private long timeMillis;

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
     * Learns from a request that was really seen {@code count} times, with that weight in all.
     *
     * @lucene.internal
     */
    public Builder addRequests(Collection<? extends Query> queries, double weight, int count) {
      QueryKeys keys = startRequest(weight, count);
      queries.forEach(query -> query.visit(keys));
      return this;
    }

    /**
     * Learns from a request for one term.
     *
     * @lucene.internal
     */
    public Builder addTerm(String field, BytesRef term, double weight) {
      startRequest(weight, 1).term(field, term);
      return this;
    }

    /**
     * Learns from a request for one box, given by its packed, inclusive corners.
     *
     * @lucene.internal
     */
    public Builder addBox(String field, int numDims, byte[] lower, byte[] upper, double weight) {
      FieldKey key = FieldKey.points(field, numDims, lower.length / Math.max(1, numDims));
      if (lower.length != key.pointBytes() || upper.length != key.pointBytes()) {
        throw new IllegalArgumentException(
            "field " + field + ": both corners must have " + numDims + " dimensions of one width");
      }
      startRequest(weight, 1).box(key, lower, upper);
      return this;
    }

    /**
     * Adds all that another profile knows, at its weights as they stand.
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
     * Sets the memory that this builder may hold. What it builds is smaller.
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
     * Ages all weights from the builder's time to a later one. The first call only sets the time,
     * and a clock that has gone back changes nothing.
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

    /** The profile so far. The builder can go on learning afterwards. */
    public QueryProfile build() {
      return new QueryProfile(counter.snapshot(), requests, timeMillis);
    }

    private QueryKeys startRequest(double weight, int count) {
      if (!Double.isFinite(weight) || weight < 0) {
        throw new IllegalArgumentException("weight must be finite and not negative, got " + weight);
      }
      if (count < 1) {
        throw new IllegalArgumentException("count must be positive, got " + count);
      }
      double capped = Math.min(weight, MAX_WEIGHT);
      requests += capped;
      counter.startBatch();
      return new QueryKeys(
          (field, key) -> {
            if (capped > 0 && field.admits(key)) {
              counter.add(field, key, capped, count);
            }
          });
    }
  }
}
