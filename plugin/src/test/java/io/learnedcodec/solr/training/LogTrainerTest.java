// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import static io.learnedcodec.solr.training.TrainingCore.line;
import static io.learnedcodec.solr.training.TrainingCore.query;
import static io.learnedcodec.solr.training.TrainingCore.terms;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import io.learnedcodec.querylog.LogLedger;
import io.learnedcodec.querylog.SkipReason;
import io.learnedcodec.solr.LearnedHandler;
import io.learnedcodec.solr.config.Arguments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogTrainerTest extends BaseTrainingTestCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/select q=Red HATS missing&fq=tag:a",
        "/select q=sofa",
        "/select q=\"red sofa\" -title:green",
        "/select q=hat&useParams=titles",
        "/select q=title:${w} ${unset:cap}&w=blue",
        "/select q={!term f=tag v=$t}&t=a",
        "/select q={!terms f=tag}a,front,stocked",
        "/select q=tag:[b TO c]",
        "/select q=hat filter(tag:a) _query_:\"{!dismax qf=title}blue\"",
        "/select q=hat {!field f=title v=$w}&w=Blue",
        "/select q={!bool must=$m should=cap must_not=tag:z}&m=title:red",
        "/select q={!boost b=log(price)}hat&fq={!cache=false tag=x}tag:b",
        "/select q={!func}query($inner)&inner=title:cap",
        "/select q={!parent which=*:*}title:nothing",
        "/select q=hat&fq={!collapse field=group}",
        "/select q=hat&facet=true&facet.query=tag:c&sort=price desc",
        "/select q=sleep (hat)",
        "/select q=hat&defType=dismax&qf=title&pf=phrase&bq=tag:b&bf=log(price)",
        "/select json={\"query\":{\"edismax\":{\"query\":\"hat\",\"qf\":\"title\"}},"
            + "\"filter\":[\"tag:${t}\"],\"params\":{\"t\":\"b\"}}",
        "/select json.query=\"cap\"&json.filter=\"tag:c\"",
        "/shop q=red sofas",
        "/shop q=day bed&qf=title&fq=tag:a&boost=recip(price,1,1,1)",
        "/shop rows=5",
        "/by-tag q=ignored&name=c",
        "/by-tag name=b",
        "/lazy q=hat",
        "/get ids=1,2,x\\,y&id=3,4"
      })
  void theTermsLearnedFromARequestAreTheTermsThatSolrLooksUp(String request) throws Exception {
    String[] parts = request.split(" ", 2);

    TrainingResult result = shop.train(line(parts[0], query(parts[1])));

    assertEquals(Map.of(), result.summary().skipped());
    assertFalse(terms(result).isEmpty());
    assertEquals(shop.run(parts[0], query(parts[1])), terms(result).keySet());
  }

  @Test
  void aJoinWithinTheCoreTeachesItsInnerQuery() throws IOException {
    TrainingResult result = shop.train(line("/select", query("q={!join from=id to=id}title:cap")));

    assertEquals(Set.of("title:cap"), terms(result).keySet());
  }

  @Test
  void aShardsLineTeachesWhatItsCoordinatorsLineDoes() throws IOException {
    String applied = "&defType=edismax&qf=title^2 body&pf=phrase&bq=tag:sale&fq=-tag:hidden";
    String shard = "q=hat&fq=tag:stocked&isShard=true&shards.purpose=4&NOW=1" + applied;

    assertEquals(
        terms(shop.train(line("/shop", query("q=hat")))),
        terms(shop.train(line("/shop", query(shard)))));
  }

  @Test
  void theFetchPhaseTeachesItsIdsAndNotItsQuery() throws IOException {
    TrainingResult result =
        shop.train(line("/shop", query("q=hat&ids=7,8&isShard=true&shards.purpose=64")));

    assertEquals(Map.of("id:7", 1.0, "id:8", 1.0), terms(result));
  }

  @Test
  void numbersAndPlacesBecomeBoxes() throws IOException {
    String request = "q=price:[3 TO 9]&fq={!geofilt sfield=place pt=48,11 d=10}";

    QueryProfile profile = shop.train(line("/select", query(request))).delta();

    assertEquals(3, IntPoint.decodeDimension(profile.points("price").lower(0), 0));
    assertEquals(9, IntPoint.decodeDimension(profile.points("price").upper(0), 0));
    assertEquals(47.91, GeoEncodingUtils.decodeLatitude(profile.points("place").lower(0), 0), 0.01);
  }

  @Test
  void nowIsTheTimeOfTrainingWhateverTheLogSays() throws IOException {
    String log = line("/select", query("q=added:[NOW-7DAYS TO NOW]&NOW=86400000"));

    long before = System.currentTimeMillis();
    PointTraffic dates = shop.train(log).delta().points("added");
    long upper = LongPoint.decodeDimension(dates.upper(0), 0);

    assertTrue(before <= upper && upper <= System.currentTimeMillis());
    assertEquals(
        upper - Duration.ofDays(7).toMillis(), LongPoint.decodeDimension(dates.lower(0), 0));
  }

  @Test
  void nowCanBeSetAndIsRoundedInTheRequestsTimeZone() throws IOException {
    String log = line("/select", query("q=added:[NOW/DAY TO *]&TZ=Asia/Tokyo"));
    long now = Instant.parse("2030-01-02T03:00:00Z").toEpochMilli();

    PointTraffic dates = shop.train(log, "NOW", "" + now).delta().points("added");

    assertEquals(
        Instant.parse("2030-01-01T15:00:00Z").toEpochMilli(),
        LongPoint.decodeDimension(dates.lower(0), 0));
  }

  @Test
  void aLogAListAndATableOfTheSameSearchesGiveTheSameProfile() throws IOException {
    String log = line("/shop", query("q=red hat")).repeat(3) + line("/shop", query("q=cap"));
    String id = shop.train(log).delta().id();

    assertEquals(id, shop.train("red hat\ncap\nred hat\nred hat", "handler", "/shop").delta().id());
    TrainingResult table = shop.train("query,count\nred hat,3\ncap,1", "handler", "/shop");
    assertEquals(id, table.delta().id());
    assertEquals(4, table.summary().searches());
  }

  @Test
  void theResponseCountsEachReasonWithAnExampleLineAndQuotesNoLogText() throws IOException {
    String log =
        line("/select", query("q=secret"))
            + line("/select", query("q=secret:x"))
            + line("/select", query("q=(secret"))
            + line("/select", query("q=price:secret"))
            + line("/secret", query("q=hat"))
            + line("/terms", query("q=secret&terms.fl=body"))
            + line("/select", query("rows=0&fl=secret"));
    NamedList<Object> response = new NamedList<>();

    shop.train(log).addTo(response);

    assertEquals(1L, response.get("learned"));
    assertEquals(
        Map.of("unknownField", 1L, "invalidQuery", 2L, "unknownHandler", 2L, "noQuery", 1L),
        response.get("skipped"));
    assertEquals(
        Map.of("unknownField", 2L, "invalidQuery", 3L, "unknownHandler", 5L, "noQuery", 7L),
        response.get("exampleLines"));
    assertFalse(response.toString().contains("secret"));
  }

  @Test
  void aProxysPathGoesToTheNamedHandler() throws IOException {
    String log = "::1 - - [04/Mar/2025:10:00:00 +0000] \"GET /find?q=hat HTTP/1.1\" 200 1\n";

    assertEquals(1, shop.train(log).summary().skipped(SkipReason.UNKNOWN_HANDLER));
    assertEquals(Set.of("body:hat"), terms(shop.train(log, "handler", "/select")).keySet());
  }

  @Test
  void anotherCoresLogIsAnErrorUntilItsNameIsMapped() throws IOException {
    String log = line("/select", query("q=hat")).replace("x:shop", "x:prod");

    assertBadRequest("The log is about 'prod'", log);
    assertEquals(Set.of("body:hat"), terms(shop.train(log, "from", "stage, prod")).keySet());
  }

  @Test
  void aLogWithoutASearchOrAWrongOptionIsABadRequestThatSaysWhy() {
    assertBadRequest("the log is empty", "");
    assertBadRequest("1 x admin call (first at line 1)", line("/admin/ping", query("q=a")));
    assertBadRequest("1 x no q, fq", line("/select", query("rows=1")));
    assertBadRequest("zip archive", "PK\3\4");
    assertBadRequest("'/none' is not a search handler", "hat", "handler", "/none");
    assertBadRequest("Unknown charset 'klingon'", "hat", "charset", "klingon");
    assertBadRequest("Unknown shape 'round'", "hat", "shape", "round");
  }

  @Test
  void aLogSentAgainTeachesNothingUnlessForced() throws IOException {
    String log = line("/select", query("q=hat"));
    LogLedger seen = shop.train(log).ledger();

    TrainingResult again = shop.train(new NamedList<>(), seen, log);
    TrainingResult forced = shop.train(new NamedList<>(), seen, log, "force", "true");

    assertTrue(again.delta().isEmpty());
    assertEquals(1, again.summary().skipped(SkipReason.ALREADY_COUNTED));
    assertEquals(Set.of("body:hat"), terms(forced).keySet());
  }

  @Test
  void aLogWhoseHandlerMakesTheQueriesCanBeSentAgain() throws IOException {
    String log = line("/by-tag", query("name=b"));

    TrainingResult again = shop.train(new NamedList<>(), shop.train(log).ledger(), log);

    assertEquals(1, again.summary().skipped(SkipReason.ALREADY_COUNTED));
  }

  @ParameterizedTest
  @ValueSource(strings = {"handler=/none", "charset=klingon", "shape=table&queryColumn=none"})
  void aRefusedLogIsReadToItsEndSoThatTheClientHearsWhy(String options) throws IOException {
    InputStream body = new ByteArrayInputStream("hat\n".repeat(100_000).getBytes(UTF_8));
    LogTrainer trainer =
        new LogTrainer(
            shop.core(),
            TrainingSettings.from(Arguments.ofPlugin(LearnedHandler.class, null), 1 << 20));

    assertThrows(SolrException.class, () -> trainer.train(body, query(options), LogLedger.EMPTY));
    assertEquals(0, body.available());
  }

  @Test
  void aLogThatTaughtNothingIsNotRemembered() throws IOException {
    assertEquals(LogLedger.EMPTY, shop.train(line("/select", query("q=later:hat"))).ledger());
  }

  private static void assertBadRequest(String cause, String log, String... options) {
    SolrException e = assertThrows(SolrException.class, () -> shop.train(log, options));
    assertEquals(400, e.code());
    assertTrue(e.getMessage().contains(cause), e.getMessage());
  }
}
