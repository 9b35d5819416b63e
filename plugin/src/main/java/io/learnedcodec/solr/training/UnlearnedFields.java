// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.Printable;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.spatial.composite.CompositeVerifyQuery;
import org.apache.lucene.spatial.composite.IntersectsRPTVerifyQuery;
import org.apache.lucene.spatial.prefix.AbstractPrefixTreeQuery;

/**
 * Collects the prefix-tree fields that queries filter on. The terms that such a filter seeks depend
 * on the cells in each segment, so they cannot be learned from the query alone. Not thread-safe.
 *
 * @lucene.internal
 */
public final class UnlearnedFields {
  private static final int MAX_FIELDS = 20;

  private final Set<String> fields = new TreeSet<>();

  private final QueryVisitor finder =
      new QueryVisitor() {
        private String lastField = "";

        @Override
        public boolean acceptField(String field) {
          lastField = field;
          return true;
        }

        @Override
        public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
          return this;
        }

        @Override
        public void visitLeaf(Query leaf) {
          if (leaf instanceof AbstractPrefixTreeQuery) {
            fields.add(Printable.quote(lastField));
          } else if (leaf instanceof IntersectsRPTVerifyQuery
              || leaf instanceof CompositeVerifyQuery) {
            // These queries do not report their field to a visitor.
            fields.add("those of type RptWithGeometrySpatialField");
          }
        }
      };

  /** Adds the prefix-tree fields of one query. */
  public void add(Query query) {
    if (fields.size() < MAX_FIELDS) {
      query.visit(finder);
    }
  }

  /** Returns a sentence that names the fields, if there are any. */
  public Optional<String> describe() {
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Filters on prefix-tree fields teach nothing, so these keep their default layout: "
                + String.join(", ", fields)
                + ". Ranges on DatePointField and LatLonPointSpatialField are learned.");
  }
}
