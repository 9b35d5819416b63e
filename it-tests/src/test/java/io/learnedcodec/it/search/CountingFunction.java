// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.FloatDocValues;
import org.apache.solr.common.MapWriter;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.search.ValueSourceParser;

/**
 * The function {@code counted(n)}, with which a test measures work and not time. It runs inside a
 * node, and a request with {@code evaluations=true} is told how often it was evaluated. If the
 * request has a limit, the nth evaluation lasts until the limit is exceeded.
 */
public final class CountingFunction extends ValueSource {
  static final String EVALUATIONS = "evaluations";

  private final int slowEvaluation;

  private CountingFunction(int slowEvaluation) {
    this.slowEvaluation = slowEvaluation;
  }

  /** Named in solrconfig.xml. */
  public static final class Parser extends ValueSourceParser {
    @Override
    public ValueSource parse(FunctionQParser arguments) throws SyntaxError {
      return new CountingFunction(arguments.parseInt());
    }
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext segment) {
    AtomicLong evaluations = counterOf(SolrRequestInfo.getRequestInfo());
    QueryLimits limits = QueryLimits.getCurrentLimits();
    return new FloatDocValues(this) {
      @Override
      public float floatVal(int doc) {
        if (evaluations.incrementAndGet() == slowEvaluation && limits.isLimitsEnabled()) {
          exceed(limits);
        }
        return 1 + doc % 7;
      }
    };
  }

  /** One for the whole request. The response reads it when it is written. */
  private static AtomicLong counterOf(SolrRequestInfo info) {
    AtomicLong fresh = new AtomicLong();
    Object known = info.getReq().getContext().putIfAbsent(EVALUATIONS, fresh);
    if (known == null && info.getReq().getParams().getBool(EVALUATIONS, false)) {
      info.getRsp().add(EVALUATIONS, (MapWriter) writer -> writer.put("count", fresh.get()));
    }
    return known == null ? fresh : (AtomicLong) known;
  }

  /** Uses up time, CPU time and memory at once. */
  private static void exceed(QueryLimits limits) {
    byte[] garbage = new byte[1024];
    while (!limits.shouldExit()) {
      garbage = garbage.clone();
    }
  }

  @Override
  public String description() {
    return "counted(" + slowEvaluation + ")";
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CountingFunction that && slowEvaluation == that.slowEvaluation;
  }

  @Override
  public int hashCode() {
    return slowEvaluation;
  }
}
