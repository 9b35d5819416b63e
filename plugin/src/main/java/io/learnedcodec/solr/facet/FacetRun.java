// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.facet;

import io.learnedcodec.solr.control.Reason;
import io.learnedcodec.solr.control.StageRun;
import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.solr.common.SolrException;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * One component's part of one request. It decides for each facet whose answer is returned, and
 * records that. Several threads may use it, as {@code facet.threads} needs.
 */
final class FacetRun {
  /** Computes a facet's part of the response, without changing the response. */
  interface Answer<T, E extends Exception> {
    T get() throws IOException, E;
  }

  /**
   * What became of trying to serve a facet: a value, a reason to pass it on, or a failure. A
   * failure is mostly the request's fault, and counts only if Solr then answers without one.
   */
  record Attempt<T>(
      String label,
      @Nullable T value,
      @Nullable Reason reason,
      @Nullable Exception failure,
      long nanos) {
    boolean isServed() {
      return reason == null && failure == null;
    }
  }

  final ResponseBuilder rb;
  final DocSets sets;
  final ValueCounts values;
  private final StageRun stage;

  FacetRun(CoreFacets core, ResponseBuilder rb) {
    this.rb = rb;
    this.stage = core.stage().begin(rb);
    this.sets = new DocSets(core.filters(), rb);
    this.values = new ValueCounts(core, rb.req.getSearcher());
  }

  /** Returns the reason for which all of the request's facets must be left to Solr, or null. */
  @Nullable Reason obstacle() {
    Reason obstacle = stage.obstacle();
    // What Solr still returns once a limit is reached depends on its version and its caches.
    return obstacle == null && QueryLimits.getCurrentLimits().shouldExit()
        ? FacetReason.LIMIT_REACHED
        : obstacle;
  }

  /** Whether Solr answers too, so that the answers can be compared. Solr's is then returned. */
  boolean isChecked() {
    return stage.shouldCheck();
  }

  /** Returns our answer if there is one, and otherwise Solr's. */
  <T, E extends Exception> T answer(String label, Answer<T, SyntaxError> ours, Answer<T, E> solrs)
      throws IOException, E {
    Attempt<T> attempt = attempt(label, ours);
    if (attempt.isServed() && !isChecked()) {
      recordServed(attempt);
      return Objects.requireNonNull(attempt.value());
    }
    long start = System.nanoTime();
    T expected = solrs.get();
    recordBesideSolr(attempt, expected, System.nanoTime() - start);
    return expected;
  }

  /** Returns Solr's answer to something that is never served. */
  <T, E extends Exception> T passOn(String label, Reason reason, Answer<T, E> solrs)
      throws IOException, E {
    long start = System.nanoTime();
    T answer = solrs.get();
    stage.record(label, reason, System.nanoTime() - start);
    return answer;
  }

  <T> Attempt<T> attempt(String label, Answer<T, SyntaxError> ours) throws IOException {
    long start = System.nanoTime();
    try {
      return new Attempt<>(label, ours.get(), null, null, System.nanoTime() - start);
    } catch (PassOn e) {
      return new Attempt<>(label, null, e.reason, null, System.nanoTime() - start);
    } catch (ExitableDirectoryReader.ExitingReaderException e) {
      throw e;
    } catch (RuntimeException | SyntaxError e) {
      if (e instanceof SolrException refusal
          && refusal.code() == SolrException.ErrorCode.BAD_REQUEST.code) {
        // Solr does not notice every mistake, for example in a facet of no documents.
        Reason reason = FacetReason.OPTION.withDetail("invalid");
        return new Attempt<>(label, null, reason, null, System.nanoTime() - start);
      }
      return new Attempt<>(label, null, null, e, System.nanoTime() - start);
    }
  }

  void recordServed(Attempt<?> attempt) {
    stage.record(attempt.label(), null, attempt.nanos());
  }

  /** Records a facet that Solr has answered, and switches off if our answer was another. */
  void recordBesideSolr(Attempt<?> attempt, @Nullable Object expected, long solrNanos) {
    if (!attempt.isServed()) {
      Reason reason =
          attempt.failure() == null ? attempt.reason() : stage.failed(attempt.failure());
      stage.record(attempt.label(), reason, attempt.nanos() + solrNanos);
      return;
    }
    Reason reason = null;
    // Solr's answer may be partial once a limit is reached.
    if (!QueryLimits.getCurrentLimits().shouldExit()) {
      stage.countCheck();
      if (!isSame(attempt.value(), expected)) {
        reason = stage.switchOff("a facet's counts");
      }
    }
    stage.record(attempt.label(), reason, attempt.nanos());
  }

  /** Solr's maps have an {@code equals} that ignores order and fails on a repeated key. */
  private static boolean isSame(@Nullable Object ours, @Nullable Object expected) {
    if (ours instanceof Optional<?> a && expected instanceof Optional<?> b) {
      return isSame(a.orElse(null), b.orElse(null));
    }
    if (ours instanceof Map.Entry<?, ?> a && expected instanceof Map.Entry<?, ?> b) {
      return Objects.equals(a.getKey(), b.getKey()) && isSame(a.getValue(), b.getValue());
    }
    if (ours instanceof Iterable<?> a && expected instanceof Iterable<?> b) {
      Iterator<?> others = b.iterator();
      for (Object item : a) {
        if (!others.hasNext() || !isSame(item, others.next())) {
          return false;
        }
      }
      return !others.hasNext();
    }
    return Objects.equals(ours, expected);
  }

  void finish() {
    stage.finish();
  }
}
