// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.profile.FieldUse;
import io.learnedcodec.profile.Usage;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.TermQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldUsesTest extends BaseTrainingTestCase {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          facet=on&facet.field=tag&facet.field={!ex=a key=b}group     | FACET tag, FACET group
          facet=true&facet.field={!v=$f}&f=tag&facet.field=nowhere    | FACET tag
          facet=false&facet.field=tag                                 |
          facet=true&facet.pivot={!key=p}tag,price&facet.range=added  | FACET tag, FACET price
          json.facet={a:{type:terms,field:tag,facet:{b:{terms:group}}}} | FACET tag, FACET group
          json.facet.a={terms:{field:tag}}                            | FACET tag
          json={"facet":{"a":{"type":"terms","field":"tag"}}}         | FACET tag
          json.facet={a:{type:range,field:price,start:0,end:9,gap:1}} |
          group=true&group.field=group                                | GROUP group
          fq={!collapse field=group}&fq={!term f=tag}a                | GROUP group
          sort=score desc, price asc, field(added,min) desc           | SORT price, SORT added
          boost=log(sum(price,9))&bf=recip(ms(NOW,added),3.1e-11,1,1)^2 | BOOST price, BOOST added
          q={!boost b=price}tag:a                                     | BOOST price
          facet=true&facet.field={!key&json.facet={a:[&q={!boost b=   |
          """)
  void findsTheFieldsInTheParameters(String request, String expected) {
    assertEquals(
        expected == null ? "" : expected,
        FieldUses.of(TrainingCore.query(request), shop.core().getLatestSchema()).stream()
            .map(use -> use.use() + " " + use.field())
            .collect(joining(", ")));
  }

  @Test
  void aLogTeachesUsesAndFiltersAsTheFilterCacheKnowsThem() throws IOException {
    StringBuilder log = new StringBuilder();
    for (String filter :
        new String[] {"tag:a", "-tag:a", "{!cost=5}tag:a", "{!cache=false}tag:a"}) {
      log.append(
          TrainingCore.line(
              "/select",
              TrainingCore.params("q", "*:*", "fq", filter, "facet", "on", "facet.field", "tag")));
    }
    Usage usage = shop.train(log.toString()).delta().usage();
    assertEquals(Map.of("tag", 4.0), usage.fields(FieldUse.FACET, 10));
    assertEquals(3, usage.requestsFor(new TermQuery(new Term("tag", "a"))));
  }
}
