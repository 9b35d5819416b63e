// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it;

import static io.learnedcodec.it.harness.Json.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.it.harness.Config;
import io.learnedcodec.it.harness.Core;
import io.learnedcodec.it.harness.IndexFiles;
import io.learnedcodec.it.harness.IndexProbe;
import io.learnedcodec.it.harness.Json;
import io.learnedcodec.it.harness.SharedNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedNode.Resolver.class)
class MultiPointFieldIT {
  private static final String FIELDS =
      type("int3", "dimension='3' numberType='int'")
          + type("long2", "dimension='2' numberType='long'")
          + type("float2", "dimension='2' numberType='float'")
          + type("double8", "dimension='8'")
          + """
          <field name="p" type="int3"/>
          <field name="many" type="int3" multiValued="true"/>
          <field name="wide" type="long2"/>
          <field name="real" type="float2"/>
          <dynamicField name="*_8" type="double8" stored="false"/>
          """;

  private final SharedNode node;

  MultiPointFieldIT(SharedNode node) {
    this.node = node;
  }

  private static String type(String name, String attributes) {
    return "<fieldType name='%s' class='io.learnedcodec.solr.MultiPointField' %s/>"
        .formatted(name, attributes);
  }

  private Core core(Config config, String schema) throws IOException {
    Core core = node.newCore(config);
    core.unload();
    core.editSchema("</schema>", schema + "</schema>");
    core.load();
    return core;
  }

  private Core filledCore(Config config) throws IOException {
    Core core = core(config, FIELDS);
    core.update(
        List.of(
            Map.of(
                "id", "a", "p", " 3, 14,+15", "wide", "-9223372036854775808,9223372036854775807"),
            Map.of("id", "b", "p", "0,0,0", "real", "-0.0,1.5", "many", List.of("1,1,1", "5,5,5")),
            Map.of("id", "c", "p", "9,9,9", "real", "0.1,-Infinity", "x_8", "1,2,3,4,5,6,7,8e0"),
            Map.of("id", "d", "p", "4,-1,4", "many", List.of("1,5,1")),
            Map.of("id", "e")),
        "commit",
        "true");
    return core;
  }

  private static String ids(Core core, String query) throws IOException {
    JsonNode docs = core.get("/select", "q", query, "sort", "id asc").at("/response/docs");
    return String.join("", Json.column(docs, "id"));
  }

  @Test
  void threeIntsGetALearnedTreeAlthoughGeo3DPointsHaveTheirShape() throws IOException {
    Path index = filledCore(Config.learned()).indexDir();
    assertTrue(IndexFiles.ask(index, IndexProbe.Question.LEARNED_FIELDS).contains("p"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void answersEveryKindOfQueryUnderEitherCodec(boolean learned) throws IOException {
    Core core = filledCore(learned ? Config.learned() : Config.stock());
    String cases =
        """
        a    <- p:"3,14,15"
        -    <- p:"3,14,16"
        ab   <- p:("3,14,15" OR "0,0,0")
        bc   <- p:["0,0,0" TO "9,9,9"]
        c    <- p:{"0,0,0" TO "9,9,9"]
        b    <- p:["0,0,0" TO "9,9,9"}
        ac   <- p:["1,1,1" TO *]
        bd   <- p:[* TO "8,8,8"]
        ad   <- p:{"0,*,0" TO "9,*,*"}
        abcd <- p:*
        abcd <- p:[* TO *]
        e    <- -p:*
        ad   <- {!terms f=p separator=;}4,-1,4;3,14,15;7,7,7;4,-1,4
        c    <- {!term f=p}9,9,9
        bd   <- many:["1,1,1" TO "1,9,1"]
        -    <- many:["2,1,1" TO "5,4,5"]
        a    <- wide:"-9223372036854775808,9223372036854775807"
        -    <- wide:{"*,9223372036854775807" TO *]
        b    <- real:"0,1.5"
        c    <- real:{"0,*" TO *]
        -    <- real:[* TO "0,*"}
        bc   <- real:*
        c    <- x_8:"1,2,3,4,5,6,7,8.0"
        """;
    for (String line : cases.lines().toList()) {
      String[] parts = line.split(" +<- ", 2);
      assertEquals(parts[0].replace("-", ""), ids(core, parts[1]), line);
    }
    String longList =
        IntStream.range(0, 30)
            .mapToObj(i -> "\"%d,%d,%d\"".formatted(i, i, i))
            .collect(Collectors.joining(" "));
    assertEquals(
        2,
        core.get("/select", "q", "*:*", "fq", "p:(" + longList + ")")
            .at("/response/numFound")
            .asInt());
    core.unload();
  }

  @Test
  void storesValuesInOneSpellingAndUpdatesThemAtomically() throws IOException {
    Core core = filledCore(Config.learned());
    assertEquals("3,14,15", core.get("/get", "id", "a").at("/doc/p").asText());
    core.update(List.of(Map.of("id", "b", "many", Map.of("remove", "1, 1, 1", "add", "7,7,7"))));
    assertEquals("[\"5,5,5\",\"7,7,7\"]", core.get("/get", "id", "b").at("/doc/many").toString());
    core.commit();
    assertEquals("b", ids(core, "+many:\"7,7,7\" +real:\"0,1.5\" -many:\"1,1,1\""));
    core.unload();
  }

  @Test
  void aMistakeIsA400ThatNamesTheFieldAndTheCause() throws IOException {
    Core core = filledCore(Config.learned());
    Map<String, String> values =
        Map.of(
            "1.5", "Field real: needs 2 dimensions",
            "1,2,3", "Field real: needs 2 dimensions",
            "1,x", "Field real: 'x' in '1,x' is not a number",
            "1,", "Field real: '' in '1,' is not a number",
            "NaN,1", "Field real: 'NaN' in 'NaN,1' is not a number",
            "1,1e99", "Field real: '1e99' in '1,1e99' is not a number of type float");
    values.forEach(
        (value, message) -> {
          assertRefused(400, message, () -> core.update(List.of(Map.of("id", "z", "real", value))));
          assertRefused(400, message, () -> core.count("real:\"" + value + "\""));
          assertRefused(400, message, () -> core.count("real:[\"" + value + "\" TO *]"));
        });
    assertRefused(400, "Field p: '1.5'", () -> core.count("p:\"1.5,1,1\""));
    assertRefused(400, "separator", () -> core.count("{!terms f=p}3,14,15"));
    for (String field : List.of("p", "many")) {
      for (String request :
          List.of(
              "sort=F asc",
              "fq={!func}abs(F)",
              "facet=true&facet.field=F",
              "facet=true&facet.pivot=F,id",
              "facet=true&facet.range=F&facet.range.start=0&facet.range.end=9&facet.range.gap=1",
              "json.facet={x:{type:terms,field:F}}",
              "json.facet={x:{type:query,q:'*:*',facet:{y:{terms:F}}}}",
              "json.facet={x:{type:range,field:F,start:0,end:9,gap:1}}")) {
        String[] params = ("q=*:*&" + request.replace("F", field)).split("[&=]", -1);
        assertRefused(400, "Field " + field + ": cannot", () -> core.get("/select", params));
      }
    }
    core.unload();
  }

  @Test
  void aWrongTypeInTheSchemaIsRefused() {
    Map.of(
            "dimension='9'", "dimension from 2 to 8",
            "numberType='int'", "dimension from 2 to 8",
            "dimension='2' numberType='date'", "int, long, float or double",
            "dimension='2' docValues='true'", "does not support docValues")
        .forEach(
            (attributes, message) -> {
              String schema = type("bad", attributes) + "<field name='bad' type='bad'/>";
              assertRefused(400, message, () -> core(Config.stock(), schema));
            });
  }

  @Test
  void trainingOnItsQueriesChangesTheTree() throws IOException {
    Core core = core(Config.learned(), FIELDS);
    core.update(
        IntStream.range(0, 8000).mapToObj(i -> Map.of("id", "d" + i, "p", point(i))).toList(),
        "commit",
        "true");
    String log =
        IntStream.range(0, 100)
            .mapToObj(i -> "p:\"" + point(i % 4 * 1999) + "\"\n")
            .collect(Collectors.joining());
    assertEquals(100, core.upload("train", log.getBytes(UTF_8)).get("learned").asInt());
    double before = steps(core);
    core.refresh();
    assertTrue(steps(core) < before / 2, before + " steps became " + steps(core));
    assertEquals("d1999", ids(core, "p:\"" + point(1999) + "\""));
    core.unload();
  }

  private static String point(int i) {
    return i % 20 + "," + i / 20 % 20 + "," + i / 400;
  }

  private static double steps(Core core) throws IOException {
    return Json.find(core.replica().get("fields"), "field", "p").get("stepsNow").asDouble();
  }
}
