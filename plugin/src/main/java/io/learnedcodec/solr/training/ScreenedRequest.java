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
 * The request that parsers get during training. Each parameter passes the {@link QueryScreen} when
 * it is read, so that {@code $} references are covered, and parameters that no parser reads do not
 * matter.
 */
final class ScreenedRequest extends SolrQueryRequestBase {
  /** Solr asks for the core once for each parser, function and prefix query that it makes. */
  private static final int MAX_PARSER_CALLS = 5000;

  private final QueryScreen screen;
  private SolrParams unscreened;
  private int parserCalls;
  private @Nullable Refusal refusal;

  ScreenedRequest(SolrCore core, SolrParams effective, AllowList allowed) {
    super(core, effective);
    this.screen = new QueryScreen(allowed);
    this.unscreened = effective;
    setParams(new ScreenedParams());
  }

  /**
   * Returns the query, or null if the text holds none. A refusal holds for this text only, but the
   * limits are those of the whole request.
   */
  @Nullable Query parse(@Nullable String text, String parserName, boolean filter)
      throws SyntaxError {
    if (refusal != null) {
      refusal = null;
      screen.forgetScreened();
    }
    guarded(() -> screen.query(text == null ? "" : text, parserName, unscreened));
    try {
      QParser parser = QParser.getParser(text, parserName, this);
      parser.setIsFilter(filter);
      Query query = parser.getQuery();
      throwIfRefused();
      return query;
    } catch (SyntaxError | RuntimeException e) {
      throwIfRefused();
      throw e;
    }
  }

  /** Hides these parameters from now on, and returns whether the request had any of them. */
  boolean drop(Set<String> names) {
    ModifiableSolrParams rest = new ModifiableSolrParams(unscreened);
    unscreened = rest;
    return rest.getMap().keySet().removeAll(names);
  }

  @Override
  public SolrCore getCore() {
    guarded(
        () -> {
          if (++parserCalls > MAX_PARSER_CALLS) {
            throw new Refusal(SkipReason.TOO_COMPLEX);
          }
        });
    return super.getCore();
  }

  /** The way to other cores and nodes. */
  @Override
  public CoreContainer getCoreContainer() {
    refusal = new Refusal(SkipReason.NOT_ALLOWED);
    throw refusal;
  }

  /** Remembers a refusal, because edismax catches any exception and tries again. */
  private void guarded(Runnable check) {
    throwIfRefused();
    try {
      check.run();
    } catch (Refusal e) {
      refusal = e;
      throw e;
    }
  }

  private void throwIfRefused() {
    if (refusal != null) {
      throw refusal;
    }
  }

  @SuppressWarnings("serial") // Every SolrParams is Serializable; this one is never sent anywhere.
  private final class ScreenedParams extends SolrParams {
    @Override
    public @Nullable String get(String name) {
      String[] values = getParams(name);
      return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParams(String name) {
      String[] values = unscreened.getParams(name);
      if (values != null) {
        for (String value : values) {
          guarded(() -> screen.param(name, value, unscreened));
        }
      }
      return values;
    }

    @Override
    public Iterator<String> getParameterNamesIterator() {
      return unscreened.getParameterNamesIterator();
    }
  }
}
