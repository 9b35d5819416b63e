// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.SkipReason;
import java.util.Iterator;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.CoreContainer;
import org.apache.solr.core.SolrCore;
import org.apache.solr.request.SolrQueryRequestBase;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * The request that parsers get during training. The {@link QueryValidator} checks each parameter
 * when a parser reads it. That covers {@code $} references, and ignores the parameters that no
 * parser reads.
 */
final class ValidatingRequest extends SolrQueryRequestBase {
  /** Solr asks for the core once for each parser, function and prefix query that it makes. */
  private static final int MAX_PARSER_CALLS = 5000;

  private final QueryValidator validator;
  private SolrParams uncheckedParams;
  private int parserCalls;
  private @Nullable SkipException failure;

  ValidatingRequest(SolrCore core, SolrParams effective, AllowList allowed) {
    super(core, effective);
    this.validator = new QueryValidator(allowed);
    this.uncheckedParams = effective;
    setParams(new ValidatingParams());
  }

  /**
   * Returns the query, or null if the text holds none. After a {@link SkipException}, the next text
   * can still be parsed, but all texts of a request share its limits.
   */
  @Nullable Query parse(@Nullable String text, String parserName, boolean filter)
      throws SyntaxError {
    if (failure != null) {
      failure = null;
      validator.forgetChecked();
    }
    runCheck(() -> validator.checkQuery(text == null ? "" : text, parserName, uncheckedParams));
    try {
      QParser parser = QParser.getParser(text, parserName, this);
      parser.setIsFilter(filter);
      Query query = parser.getQuery();
      throwIfFailed();
      return query;
    } catch (SyntaxError | RuntimeException e) {
      throwIfFailed();
      throw e;
    }
  }

  /** Removes these parameters, and returns whether the request had any of them. */
  boolean removeParams(Set<String> names) {
    ModifiableSolrParams rest = new ModifiableSolrParams(uncheckedParams);
    uncheckedParams = rest;
    return rest.getMap().keySet().removeAll(names);
  }

  @Override
  public SolrCore getCore() {
    runCheck(
        () -> {
          if (++parserCalls > MAX_PARSER_CALLS) {
            throw new SkipException(SkipReason.TOO_COMPLEX);
          }
        });
    return super.getCore();
  }

  /** Always throws, because a parser would use the container to reach other cores and nodes. */
  @Override
  public CoreContainer getCoreContainer() {
    failure = new SkipException(SkipReason.NOT_ALLOWED);
    throw failure;
  }

  /** Runs a check and remembers its failure, because edismax catches any exception and retries. */
  private void runCheck(Runnable check) {
    throwIfFailed();
    try {
      check.run();
    } catch (SkipException e) {
      failure = e;
      throw e;
    }
  }

  private void throwIfFailed() {
    if (failure != null) {
      throw failure;
    }
  }

  @SuppressWarnings("serial") // Every SolrParams is Serializable; this one is never sent anywhere.
  private final class ValidatingParams extends SolrParams {
    @Override
    public @Nullable String get(String name) {
      String[] values = getParams(name);
      return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParams(String name) {
      String[] values = uncheckedParams.getParams(name);
      if (values != null) {
        for (String value : values) {
          runCheck(() -> validator.checkParam(name, value, uncheckedParams));
        }
      }
      return values;
    }

    @Override
    public Iterator<String> getParameterNamesIterator() {
      return uncheckedParams.getParameterNamesIterator();
    }
  }
}
