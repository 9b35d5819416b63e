// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionQuery;
import org.apache.lucene.queries.function.valuesource.QueryValueSource;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.StrUtils;
import org.apache.solr.query.SolrRangeQuery;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/**
 * Turns the lookups that a {@link QueryVisitor} would miss into plain Lucene queries, so that a
 * profile can count them. These are fetches by unique key, Solr's string ranges, and the queries
 * inside block joins and functions.
 *
 * @lucene.internal
 */
public final class SolrLookups {
  private SolrLookups() {}

  /** Returns the query, followed by a query for each lookup in it that a visitor would miss. */
  public static List<Query> of(Query query) {
    List<Query> queries = new ArrayList<>(List.of(query));
    QueryVisitor finder =
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return parent instanceof IndexOrDocValuesQuery either ? indexSide(either) : this;
          }

          private QueryVisitor indexSide(IndexOrDocValuesQuery either) {
            either.getIndexQuery().visit(this);
            return EMPTY_VISITOR;
          }

          @Override
          public void visitLeaf(Query leaf) {
            Query hidden = hiddenIn(leaf);
            if (hidden != null) {
              queries.add(hidden);
              hidden.visit(this);
            }
          }
        };
    query.visit(finder);
    return queries;
  }

  /**
   * Returns the unique keys that a request fetches. The fetch phase of a distributed search has
   * them in {@code ids}. A real-time get also reads {@code id}.
   */
  public static List<String> requestedIds(SolrParams params, boolean realTimeGet) {
    List<String> ids =
        new ArrayList<>(realTimeGet ? RequestParser.values(params, CommonParams.ID) : List.of());
    for (String list : RequestParser.values(params, ShardParams.IDS)) {
      ids.addAll(StrUtils.splitSmart(list, ",", true));
    }
    return ids;
  }

  /** Returns the lookups that fetching documents by their unique key makes. */
  public static List<Query> ofIds(IndexSchema schema, Collection<String> ids) {
    SchemaField key = schema.getUniqueKeyField();
    List<Query> queries = new ArrayList<>();
    for (String id : key == null ? List.<String>of() : ids) {
      BytesRefBuilder indexed = new BytesRefBuilder();
      key.getType().readableToIndexed(id, indexed);
      queries.add(new TermQuery(new Term(key.getName(), indexed.get())));
    }
    return queries;
  }

  private static @Nullable Query hiddenIn(Query leaf) {
    if (leaf instanceof SolrRangeQuery range && range.getLower() != null) {
      // A range seeks its lower end and scans from there.
      return new TermQuery(new Term(range.getField(), range.getLower()));
    } else if (leaf instanceof ToParentBlockJoinQuery join) {
      return join.getChildQuery();
    } else if (leaf instanceof ToChildBlockJoinQuery join) {
      return join.getParentQuery();
    } else if (leaf instanceof FunctionQuery function
        && function.getValueSource() instanceof QueryValueSource source) {
      return source.getQuery();
    }
    return null;
  }
}
