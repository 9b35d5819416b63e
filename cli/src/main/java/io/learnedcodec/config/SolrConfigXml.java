// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.config;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.util.SafeXMLParsing;
import org.slf4j.helpers.NOPLogger;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** One of Solr's XML configuration files, open for editing, with its includes resolved. */
public final class SolrConfigXml {
  private final Document document;

  private SolrConfigXml(Document document) {
    this.document = document;
    // Comments are not wanted in excerpts, and the old white space would spoil their indentation.
    nodes("//comment()").forEach(SolrConfigXml::detach);
    document.normalize();
    nodes("//*[*]/text()[normalize-space() = '']").forEach(SolrConfigXml::detach);
    select("//*").forEach(element -> element.removeAttribute("xml:base"));
  }

  /** Returns a {@code solrconfig.xml} with no settings. */
  public static SolrConfigXml empty() {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      document.appendChild(document.createElement("config"));
      return new SolrConfigXml(document);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's default XML parser is not available", e);
    }
  }

  /** Parses as Solr does, which follows includes only to files beside this one. */
  public static SolrConfigXml read(Path file) throws IOException {
    return read(
        Objects.requireNonNull(file.toAbsolutePath().getParent()), file.getFileName().toString());
  }

  /** Finds a file and its includes as the core in {@code folder} would: in conf, then beside it. */
  public static SolrConfigXml read(Path folder, String name) throws IOException {
    try (SolrResourceLoader loader = new SolrResourceLoader(folder.toAbsolutePath())) {
      return new SolrConfigXml(SafeXMLParsing.parseConfigXML(NOPLogger.NOP_LOGGER, loader, name));
    } catch (SAXException e) {
      String line = e instanceof SAXParseException at ? ", line " + at.getLineNumber() : "";
      throw new IOException(name + line + ": " + e.getMessage(), e);
    }
  }

  /** The elements that an XPath expression finds. */
  public List<Element> select(String xpath) {
    return nodes(xpath).stream().map(Element.class::cast).toList();
  }

  /** Removes the elements that an XPath expression finds, and returns how many there were. */
  public int remove(String xpath) {
    List<Node> found = nodes(xpath);
    found.forEach(SolrConfigXml::detach);
    return found.size();
  }

  public static void detach(Node node) {
    node.getParentNode().removeChild(node);
  }

  public Element root() {
    return document.getDocumentElement();
  }

  /** The first child of {@code parent} with this tag, which is added if there is none. */
  public Element child(Element parent, String tag) {
    return children(parent).stream()
        .filter(child -> child.getTagName().equals(tag))
        .findFirst()
        .orElseGet(() -> add(parent, tag));
  }

  public Element add(Element parent, String tag) {
    return (Element) parent.appendChild(document.createElement(tag));
  }

  /** Adds a {@code <str>} to a plugin's settings. */
  public void addSetting(Element plugin, String name, String value) {
    addSetting(plugin, "str", name, value);
  }

  /** Adds a setting whose tag is {@code type}, such as {@code int}. */
  public void addSetting(Element plugin, String type, String name, String value) {
    Element setting = add(plugin, type);
    setting.setAttribute("name", name);
    setting.setTextContent(value);
  }

  public static List<Element> children(Element parent) {
    return list(parent.getChildNodes()).stream()
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  public void write(Path file) throws IOException {
    Files.writeString(file, toXml(root()));
  }

  /** An element as indented text that ends in a line break. */
  public static String toXml(Element element) {
    try {
      Transformer printer = TransformerFactory.newDefaultInstance().newTransformer();
      printer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      printer.setOutputProperty(OutputKeys.INDENT, "yes");
      printer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
      StringWriter text = new StringWriter();
      printer.transform(new DOMSource(element), new StreamResult(text));
      return text.toString();
    } catch (TransformerException e) {
      throw new IllegalStateException("a parsed document could not be printed", e);
    }
  }

  private List<Node> nodes(String xpath) {
    try {
      return list(
          (NodeList)
              XPathFactory.newDefaultInstance()
                  .newXPath()
                  .evaluate(xpath, document, XPathConstants.NODESET));
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(xpath, e);
    }
  }

  private static List<Node> list(NodeList nodes) {
    return IntStream.range(0, nodes.getLength()).mapToObj(nodes::item).toList();
  }
}
