// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.ConstValueSource;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.FunctionQParser;
import org.apache.solr.search.LuceneQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.ValueSourceParser;

/** A query parser and a function that count how often they are used. */
public final class Canary {
  private Canary() {}

  /** Returns the uses of both since the last call. */
  static int drain(SolrCore core) {
    return ((Parser) core.getQueryPlugin("canary")).uses.getAndSet(0)
        + ((Function) core.getValueSourceParser("chirp")).uses.getAndSet(0);
  }

  public static final class Parser extends LuceneQParserPlugin {
    private final AtomicInteger uses = new AtomicInteger();

    @Override
    public QParser createParser(
        String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
      uses.incrementAndGet();
      return super.createParser(text, local, params, request);
    }
  }

  public static final class Function extends ValueSourceParser {
    private final AtomicInteger uses = new AtomicInteger();

    @Override
    public ValueSource parse(FunctionQParser parser) {
      uses.incrementAndGet();
      return new ConstValueSource(1);
    }
  }
}
