// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import java.util.Arrays;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;

/** Queries that look up exactly one key, for tests that train a profile. */
public final class KeyQueries {
  private KeyQueries() {}

  public static Query termQuery(String field, BytesRef term) {
    return new TermQuery(new Term(field, term));
  }

  /** Returns a range query between two packed, inclusive corners. */
  public static Query boxQuery(String field, int numDims, byte[] lower, byte[] upper) {
    return new PointRangeQuery(field, lower, upper, numDims) {
      @Override
      protected String toString(int dimension, byte[] value) {
        return Arrays.toString(value);
      }
    };
  }
}
