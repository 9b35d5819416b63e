// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/** Takes a clause's place in a query, and differs only in how its weight is made. */
abstract class StandIn extends Query {
  final Query clause;

  StandIn(Query clause) {
    this.clause = clause;
  }

  @Override
  public final void visit(QueryVisitor visitor) {
    clause.visit(visitor);
  }

  @Override
  public final String toString(String field) {
    return clause.toString(field);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof StandIn that && sameClassAs(that) && clause.equals(that.clause);
  }

  /** The clause's own, because a dismax adds its scores in the order of their hashes. */
  @Override
  public final int hashCode() {
    return clause.hashCode();
  }
}
