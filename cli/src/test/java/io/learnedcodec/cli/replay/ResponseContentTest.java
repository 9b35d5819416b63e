// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseContentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true  | {expanded:{a:{docs:[1]},b:{docs:[2]}}} | {expanded:{b:{docs:[2]},a:{docs:[1]}}}",
        "false | {expanded:{a:{docs:[1]},b:{docs:[2]}}} | {expanded:{b:{docs:[1]},a:{docs:[2]}}}",
        "false | {docs:[{id:1},{id:2}]} | {docs:[{id:2},{id:1}]}",
        "false | {docs:[{score:1.0000001}]} | {docs:[{score:1.0}]}",
        "false | {facet:{a:5,b:5}} | {facet:{b:5,a:5}}",
        "false | {a:1} | {a:",
        "true  | <response><lst name='a'/><lst name='b'/></response> | <response><lst name='b'/><lst name='a'/></response>",
        "false | <response><result name='r' numFound='1'/></response> | <response><result name='r' numFound='2'/></response>"
      })
  void orderCountsOnlyWhereSolrDefinesIt(boolean same, String first, String second) {
    assertEquals(same, ResponseContent.isSame(new BytesRef(first), new BytesRef(second)));
  }
}
