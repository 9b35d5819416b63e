// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class PluginLinesTest {
  @TempDir Path folder;

  private SolrConfigXml config(String body) throws IOException {
    return SolrConfigXml.read(
        Files.writeString(folder.resolve("c.xml"), "<config>" + body + "</config>"));
  }

  @Test
  void theLinesForAPlainCoreAreThoseThatSolrConfigDocuments() throws IOException {
    SolrConfigXml documented = SolrConfigXml.read(Path.of("../solr-config/existing-core.xml"));
    documented.remove("//searchComponent[contains(@class, 'LearningComponent')]");
    String lines = PluginLines.addTo(config(""));
    assertEquals(
        SolrConfigXml.toXml(documented.root()), "<config>\n" + lines.indent(2) + "</config>\n");
  }

  @Test
  void theLinesKeepTheCoresOwnSettingsAndAddingThemAgainChangesNothing() throws IOException {
    Files.writeString(
        folder.resolve("index.xml"),
        """
        <indexConfig><mergePolicyFactory class="solr.LogDocMergePolicyFactory">
          <!-- tuned --><int name="mergeFactor">${factor:4}</int>
        </mergePolicyFactory></indexConfig>
        """);
    SolrConfigXml config =
        config(
            """
            <codecFactory class="solr.SchemaCodecFactory"><str name="compressionMode">BEST_COMPRESSION</str></codecFactory>
            <xi:include href="index.xml" xmlns:xi="http://www.w3.org/2001/XInclude"/>
            """);
    String expected =
        """
        <searchComponent class="io.learnedcodec.solr.LearnedSearchComponent" name="learned"/>
        <requestHandler class="io.learnedcodec.solr.LearnedHandler" name="/admin/learned"/>
        <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory">
          <str name="compressionMode">BEST_COMPRESSION</str>
        </codecFactory>
        <indexConfig>
          <mergePolicyFactory class="io.learnedcodec.solr.LearnedMergePolicyFactory">
            <str name="wrapped.prefix">inner</str>
            <str name="inner.class">solr.LogDocMergePolicyFactory</str>
            <int name="inner.mergeFactor">${factor:4}</int>
          </mergePolicyFactory>
        </indexConfig>
        """;
    assertEquals(expected, PluginLines.addTo(config));
    assertEquals(expected, PluginLines.addTo(config));
  }

  @Test
  void theStockConfigsetNamesNothingOfThePlugin() throws IOException {
    ConfigSet.writeStock(folder);
    String config = Files.readString(folder.resolve("solrconfig.xml"));
    assertFalse(config.contains("learn"), config);
    assertTrue(config.contains("solr.SchemaCodecFactory"), config);
  }

  @Test
  void aCoresOwnQueryComponentStays() throws IOException {
    SolrConfigXml config = config("<searchComponent name='query' class='com.example.Own'/>");

    PluginLines.addTo(config);

    assertEquals(
        List.of("com.example.Own", PluginLines.COMPONENT_CLASS),
        config.select("//searchComponent").stream().map(c -> c.getAttribute("class")).toList());
  }

  @Test
  void aHandlerStillListsTheQueryComponentOnceThePluginIsOut() throws IOException {
    SolrConfigXml config =
        config("<requestHandler><arr name='components'><str>query</str></arr></requestHandler>");
    String before = SolrConfigXml.toXml(config.root());

    PluginLines.addComponent(config);
    Element older = config.add(config.root(), "searchComponent");
    older.setAttribute("name", "query");
    older.setAttribute("class", PluginLines.QUERY_COMPONENT_CLASS);
    PluginLines.removeFrom(config);

    assertEquals(before, SolrConfigXml.toXml(config.root()));
  }

  @Test
  void anotherCodecFactoryIsNotReplacedSilently() throws IOException {
    SolrConfigXml config = config("<codecFactory class='com.example.Encrypting'/>");
    IOException e = assertThrows(IOException.class, () -> PluginLines.addTo(config));
    assertTrue(e.getMessage().contains("com.example.Encrypting"));
  }

  @Test
  void brokenXmlIsNamedWithItsLine() {
    IOException e = assertThrows(IOException.class, () -> config("\n<query>\n"));
    assertTrue(e.getMessage().startsWith("c.xml, line 3"), e.getMessage());
  }
}
