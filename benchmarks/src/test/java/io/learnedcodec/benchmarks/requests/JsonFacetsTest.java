// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.cli.replay.Answer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFacetsTest {
  private static final String CLASSIC =
      "{'response':{'numFound':9},'facet_counts':{'facet_queries':{'y':4},'facet_fields':{'f':['a',5,'b',3]}}}";
  private static final String JSON =
      "{'response':{'numFound':9},'facets':{'count':9,'y':{'count':4},"
          + "'f':{'buckets':[{'val':'a','count':5},{'val':'b','count':3}]}}}";

  @ParameterizedTest
  @CsvSource({"true, 5, 5", "false, 5, 6", "false, 4, 2", "false, 9, 8", "false, 'b''', 'c'''"})
  void everyValueAndCountIsCompared(boolean agree, String text, String replacement) {
    assertEquals(agree, JsonFacets.agree(answer(CLASSIC), answer(JSON.replace(text, replacement))));
  }

  private static Answer answer(String json) {
    return Answer.of(json.replace('\'', '"').getBytes(UTF_8));
  }
}
