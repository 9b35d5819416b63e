// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.IdGenerator;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** A page of the manual, and the faults that a reader would meet in it. */
record MarkdownPage(Path file, Node document) {
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .build();

  static MarkdownPage read(Path file) throws IOException {
    return new MarkdownPage(file, PARSER.parse(Files.readString(file)));
  }

  /** Each as {@code FILE:LINE: what is wrong}. Links to other hosts are not followed. */
  List<String> faults() throws IOException {
    List<String> faults = new ArrayList<>();
    for (Node node : below(document, Node.class)) {
      if (node instanceof TableBlock table && hasGap(table)) {
        faults.add(place(node) + "empty table, row or column");
      } else if (node instanceof Link link && isDead(link.getDestination())) {
        faults.add(place(node) + "dead link " + link.getDestination());
      } else if (node instanceof Image image && isDead(image.getDestination())) {
        faults.add(place(node) + "dead image " + image.getDestination());
      }
    }
    return faults;
  }

  private String place(Node node) {
    return file.getFileName() + ":" + (node.getSourceSpans().get(0).getLineIndex() + 1) + ": ";
  }

  /** A row that has only its label, in the first column, is empty too. */
  private static boolean hasGap(TableBlock table) {
    List<List<Boolean>> filled =
        below(table, TableRow.class).stream()
            .skip(1)
            .map(
                row ->
                    below(row, TableCell.class).stream()
                        .map(cell -> cell.getFirstChild() != null)
                        .toList())
            .toList();
    if (filled.isEmpty()) {
      return true;
    }
    int columns = filled.get(0).size();
    int labels = columns > 1 ? 1 : 0;
    return filled.stream().anyMatch(row -> !row.subList(labels, columns).contains(true))
        || IntStream.range(0, columns).anyMatch(i -> filled.stream().noneMatch(row -> row.get(i)));
  }

  private boolean isDead(String destination) throws IOException {
    URI link;
    try {
      link = new URI(destination);
    } catch (URISyntaxException e) {
      return true;
    }
    if (link.isAbsolute()) {
      return false;
    }
    Path target = link.getPath().isEmpty() ? file : file.resolveSibling(link.getPath());
    if (destination.isEmpty() || !Files.exists(target)) {
      return true;
    }
    String anchor = link.getFragment();
    return anchor != null
        && !(target.toString().endsWith(".md") && read(target).anchors().contains(anchor));
  }

  private List<String> anchors() {
    IdGenerator ids = IdGenerator.builder().build();
    TextContentRenderer text = TextContentRenderer.builder().build();
    return below(document, Heading.class).stream()
        .map(heading -> ids.generateId(text.render(heading).strip()))
        .toList();
  }

  private static <T extends Node> List<T> below(Node parent, Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      if (type.isInstance(child)) {
        found.add(type.cast(child));
      }
      found.addAll(below(child, type));
    }
    return found;
  }
}
