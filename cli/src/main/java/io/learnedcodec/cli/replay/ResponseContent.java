// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import io.learnedcodec.cli.compat.Responses;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.SolrDocument;
import org.apache.solr.common.SolrDocumentList;
import org.apache.solr.common.util.JavaBinCodec;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Compares Solr's responses by what they say. Sections that are read by name, such as expanded
 * groups and suggestions, come in the order of a hash table, which differs from one stock core to
 * the next. Order counts in lists, and among named numbers, which are ranked counts.
 */
final class ResponseContent {
  private record Named(String name, @Nullable Object value) {}

  private ResponseContent() {}

  /** Takes two responses in JSON, XML or javabin. */
  static boolean isSame(BytesRef first, BytesRef second) {
    try {
      return first.length > 0 && second.length > 0 && Objects.equals(of(first), of(second));
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  private static @Nullable Object of(BytesRef response) throws IOException {
    InputStream in = new ByteArrayInputStream(response.bytes, response.offset, response.length);
    try (JavaBinCodec javabin = new JavaBinCodec()) {
      return canonical(
          switch (response.bytes[response.offset]) {
            case '{' -> Utils.fromJSON(in);
            case '<' -> Responses.readXml(in);
            default -> javabin.unmarshal(in);
          });
    }
  }

  private static @Nullable Object canonical(@Nullable Object part) {
    if (part instanceof SolrDocumentList docs) {
      return Arrays.asList(
          docs.getNumFound(),
          docs.getNumFoundExact(),
          docs.getStart(),
          docs.getMaxScore(),
          items(docs));
    } else if (part instanceof SolrDocument doc) {
      return Arrays.asList(entries(doc), canonical(doc.getChildDocuments()));
    } else if (part instanceof NamedList<?> named) {
      return entries(named);
    } else if (part instanceof Map<?, ?> map) {
      return entries(map.entrySet());
    } else if (part instanceof Collection<?> list) {
      return items(list);
    }
    return part instanceof byte[] bytes ? new BytesRef(bytes) : part;
  }

  private static List<?> items(Collection<?> list) {
    return list.stream().map(ResponseContent::canonical).toList();
  }

  private static List<Named> entries(Iterable<? extends Map.Entry<?, ?>> section) {
    List<Named> entries = new ArrayList<>();
    section.forEach(
        entry ->
            entries.add(new Named(String.valueOf(entry.getKey()), canonical(entry.getValue()))));
    if (!entries.stream().allMatch(entry -> entry.value instanceof Number)) {
      entries.sort(Comparator.comparing(Named::name));
    }
    return entries;
  }
}
