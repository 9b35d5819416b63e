// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.CommandRun;
import io.learnedcodec.cli.ShopCore;
import io.learnedcodec.config.ConfigSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdviseInputsTest {
  private Path core;
  private Path log;
  @TempDir Path folder;

  @BeforeAll
  void writeCoreAndLog(@TempDir Path home) throws Exception {
    try (ShopCore shop = new ShopCore(home)) {
      core = shop.folder();
      log = ShopCore.writeLog(home.resolve("solr.log"), shop.searches(60));
    }
  }

  private CommandRun advise(Object... args) {
    Stream<Object> options =
        Stream.of("advise", "--time", "1s", "--report", folder.resolve("r.html"));
    return CommandRun.of(Stream.concat(options, Stream.of(args)).toArray());
  }

  /** A configset that already has the plugin, and one more line. */
  private Path configSet(String line) throws IOException {
    Path config = folder.resolve("configset/conf/solrconfig.xml");
    ConfigSet.writeLearned(config.getParent());
    Files.writeString(config, Files.readString(config).replace("</config>", line + "</config>"));
    return folder.resolve("configset");
  }

  @Test
  void aMissingClassIsNamedLibSuppliesItAndTheCoresOwnQueryComponentStays() throws IOException {
    Path configSet = configSet("<searchComponent name='query' class='com.example.OwnQuery'/>");
    Path index = core.resolve("data/index");
    advise(index, log, "--config", configSet).assertRefused("com.example.OwnQuery", "--lib");

    Path source =
        Files.writeString(
            folder.resolve("OwnQuery.java"),
            "package com.example; public class OwnQuery extends org.apache.solr.handler.component.QueryComponent {}");
    Path jar = folder.resolve("own.jar");
    tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder, source);
    tool("jar", "cf", jar, "-C", folder, "com");
    JsonNode report = advise(index, log, "--config", configSet, "--lib", jar, "--json").json();

    assertEquals(0, report.at("/answers/different").asInt());
    assertTrue(report.at("/answers/identical").asInt() > 0);
    assertTrue(report.path("notes").toString().contains("named query, com.example.OwnQuery"));
    assertFalse(report.path("stages").findValuesAsText("stage").contains("search"));
  }

  private static void tool(String name, Object... args) {
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words));
  }

  @Test
  void aMissingAnalyzerOrPropertyIsNamedWithItsRemedy() throws IOException {
    advise(
            core,
            log,
            "--config",
            configSet("<query><maxBooleanClauses>${own.limit}</maxBooleanClauses></query>"))
        .assertRefused("-Down.limit=");
    Path schema = configSet("").resolve("conf/schema.xml");
    Files.writeString(schema, Files.readString(schema).replace("porterStem", "icuFolding"));
    advise(core, log, "--config", schema.getParent()).assertRefused("icuFolding", "--lib");
  }

  @Test
  void aLogThatCannotBeReplayedSaysWhy() throws IOException {
    advise(core, folder.resolve("absent.log")).assertRefused("absent.log", "no such file");
    advise(core, Files.createFile(folder.resolve("empty.log"))).assertRefused("empty");
    advise(core, log, "--from", "warehouse").assertRefused("'shop'", "from");
    Path few = ShopCore.writeLog(folder.resolve("few.log"), List.of("/select params={q=a}"));
    advise(core, few).assertRefused("1 search", "at least 20");
  }

  @Test
  void aWrongFolderSaysWhatIsMissing() {
    advise(log, log).assertRefused("not a folder");
    advise(core.resolve("data/index"), log).assertRefused("solrconfig.xml", "--config");
    advise(folder, log, "--config", core).assertRefused("no index");
    advise(core, log, "--lib", log).assertRefused("neither a jar");
    advise(core, log, "--temp", log).assertRefused("not a folder");
  }

  @Test
  void tooSmallADiskIsRefusedWithBothSizes() {
    Advisor.checkSpace(1_000_000_000, 0, false, 5_200_000_000L);
    Advisor.checkSpace(1_000_000_000, 0, true, 500_000_000L);
    CliException e =
        assertThrows(
            CliException.class, () -> Advisor.checkSpace(1_000_000_000, 0, false, 3_000_000_000L));
    assertEquals(
        "the copies need 5.10 GB of disk, but 3.00 GB is free: name a larger disk with --temp,"
            + " or add --one-line, which copies no index",
        e.getMessage());
  }
}
