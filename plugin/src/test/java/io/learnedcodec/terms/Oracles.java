// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.terms;

import static io.learnedcodec.profile.KeyQueries.termQuery;

import io.learnedcodec.codec.ProfiledPostings;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;

/** Ways to make up a profile for whatever terms a segment turns out to have. */
enum Oracles {
  EMPTY {
    @Override
    void ask(QueryProfile.Builder profile, String field, List<BytesRef> terms, Random random) {}
  },

  /** Zipf's law over the terms in a random order, with one miss in five. */
  SKEWED {
    @Override
    void ask(QueryProfile.Builder profile, String field, List<BytesRef> terms, Random random) {
      Collections.shuffle(terms, random);
      for (int rank = 1; rank <= Math.min(terms.size(), 2000); rank++) {
        BytesRef term = terms.get(rank - 1);
        profile.add(
            termQuery(field, rank % 5 == 2 ? near(term, random) : term), Math.pow(rank, -1.3));
      }
    }
  },

  /**
   * As many promotions as the rule allows, side by side: runs of markers with nothing between them
   * around a few neighbouring terms, keys outside the field, and weights at the ends of the scale.
   */
  HOSTILE {
    @Override
    void ask(QueryProfile.Builder profile, String field, List<BytesRef> terms, Random random) {
      int keys = Math.min(2000, 1 + terms.size() / (random.nextBoolean() ? 3 : 40));
      int at = random.nextInt(terms.size());
      for (int i = 0; i < keys; i++) {
        BytesRef term = terms.get(at % terms.size());
        profile.add(termQuery(field, i % 4 == 1 ? term : near(term, random)), 1e9);
        at += random.nextInt(3) == 0 ? 1 : 0;
      }
      byte[] last = new byte[40];
      Arrays.fill(last, (byte) 0xFF);
      profile.add(termQuery(field, new BytesRef(last)), 1e8);
      profile.add(termQuery(field, new BytesRef()), 1e8);
      profile.add(termQuery(field, terms.get(0)), 1e-300);
      profile.add(termQuery(field, terms.get(terms.size() - 1)), 1e8);
    }
  };

  abstract void ask(
      QueryProfile.Builder profile, String field, List<BytesRef> terms, Random random);

  /** A codec that writes every segment for such a profile, and a marker for any hot absent key. */
  Codec codec(long seed) {
    return TestUtil.alwaysPostingsFormat(new ProfiledPostings(fields -> predict(fields, seed), 1));
  }

  private QueryProfile predict(Fields fields, long seed) throws IOException {
    QueryProfile.Builder profile = QueryProfile.builder();
    Random random = new Random(seed);
    for (String field : fields) {
      List<BytesRef> terms = list(fields.terms(field));
      if (!terms.isEmpty()) {
        ask(profile, field, terms, random);
      }
    }
    return profile.build();
  }

  private static List<BytesRef> list(Terms terms) throws IOException {
    List<BytesRef> list = new ArrayList<>();
    TermsEnum termsEnum = terms == null ? TermsEnum.EMPTY : terms.iterator();
    for (BytesRef term = termsEnum.next(); term != null; term = termsEnum.next()) {
      list.add(BytesRef.deepCopyOf(term));
    }
    return list;
  }

  /** A key that sorts close to a term: cut short, extended, or with one byte changed. */
  static BytesRef near(BytesRef term, Random random) {
    byte[] bytes = Arrays.copyOfRange(term.bytes, term.offset, term.offset + term.length);
    int change = bytes.length == 0 ? 0 : random.nextInt(5);
    switch (change) {
      case 0 -> bytes = Arrays.copyOf(bytes, bytes.length + 1 + random.nextInt(9));
      case 1 -> {
        bytes = Arrays.copyOf(bytes, bytes.length + 1);
        bytes[bytes.length - 1] = (byte) random.nextInt(256);
      }
      case 2 -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
      case 3 -> bytes[bytes.length - 1] += (byte) (random.nextBoolean() ? 1 : -1);
      default -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return new BytesRef(bytes);
  }
}
