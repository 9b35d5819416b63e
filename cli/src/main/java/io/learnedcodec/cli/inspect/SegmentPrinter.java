// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import static io.learnedcodec.cli.Figures.bytes;
import static io.learnedcodec.cli.Figures.count;
import static io.learnedcodec.cli.Figures.percent;
import static java.util.stream.Collectors.joining;

import io.learnedcodec.cli.Grid;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.points.PointsLayout;
import io.learnedcodec.points.sets.RangeSet;
import io.learnedcodec.postings.HotList;
import io.learnedcodec.postings.HotListTotals;
import io.learnedcodec.postings.HotTerms;
import io.learnedcodec.terms.TermsLayout;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;

/** Prints what {@code inspect} says about one segment. */
final class SegmentPrinter {
  private static final String NOT_LEARNED = "not learned: no path to show";

  private final SegmentReader segment;
  private final PrintWriter out;

  SegmentPrinter(SegmentReader segment, PrintWriter out) {
    this.segment = segment;
    this.out = out;
  }

  void heading() throws IOException {
    SegmentInfo info = segment.getSegmentInfo().info;
    String profile = LearnedCodec.profileId(info);
    out.printf(
        "%n%s: codec %s%s, %s%s, %s%n",
        info.name,
        info.getCodec().getName(),
        profile == null ? "" : ", profile " + profile,
        count(segment.numDocs(), "document", "documents"),
        segment.hasDeletions() ? " and " + count(segment.numDeletedDocs()) + " deleted" : "",
        bytes(segment.getSegmentInfo().sizeInBytes()));
  }

  void fields(Predicate<String> wanted) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (FieldInfo field : segment.getFieldInfos()) {
      if (!wanted.test(field.name)) {
        continue;
      }
      Terms terms = segment.terms(field.name);
      if (terms != null) {
        rows.add(termsRow(field, terms));
        HotListTotals lists = HotListTotals.of(terms);
        if (lists.lists() > 0) {
          rows.add(listsRow(field, terms, lists));
        }
      }
      PointValues points = segment.getPointValues(field.name);
      if (points != null) {
        rows.add(pointsRow(field, points));
        PointsLayout layout = PointsLayout.of(points);
        if (layout != null && !layout.sets().isEmpty()) {
          rows.add(setsRow(field, points, layout.sets()));
        }
      }
    }
    if (!rows.isEmpty()) {
      out.print(new Grid(3, List.of("field", "kind", "layout", "keys", "size"), rows).toText());
    }
  }

  private static List<String> termsRow(FieldInfo field, Terms terms) throws IOException {
    TermsLayout layout = TermsLayout.of(terms);
    String keys = terms.size() < 0 ? "?" : count((double) terms.size());
    if (layout == null) {
      String format = field.getAttribute(PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY);
      return List.of(
          field.name, "terms", Objects.requireNonNullElse(format, "not learned"), keys, "");
    }
    String lanes = layout.laneSizes().stream().map(String::valueOf).collect(joining("/"));
    String shape =
        (layout.blocks() == 1 ? "no lanes" : "lanes " + lanes)
            + ", "
            + count(layout.markers(), "marker", "markers");
    return List.of(field.name, "terms", shape, keys, bytes(layout.bytes()));
  }

  private static List<String> listsRow(FieldInfo field, Terms terms, HotListTotals lists)
      throws IOException {
    String share = percent((double) lists.postings() / terms.getSumDocFreq());
    return List.of(
        field.name,
        "hot lists",
        share + " of the postings",
        count(lists.lists()),
        bytes(lists.bytes()));
  }

  private static List<String> pointsRow(FieldInfo field, PointValues points) throws IOException {
    PointsLayout layout = PointsLayout.of(points);
    String kind = points.getNumIndexDimensions() + "-D points";
    String keys = count((double) points.size());
    if (layout == null) {
      return List.of(field.name, kind, "not learned", keys, "");
    }
    String shape = "depth " + layout.depth() + ", " + count(layout.leaves(), "leaf", "leaves");
    return List.of(field.name, kind, shape, keys, bytes(layout.bytes()));
  }

  private static List<String> setsRow(FieldInfo field, PointValues points, List<RangeSet> sets) {
    long held = sets.stream().mapToLong(RangeSet::points).sum();
    return List.of(
        field.name,
        "range sets",
        percent((double) held / points.size()) + " of the points",
        count(sets.size()),
        bytes(sets.stream().mapToLong(RangeSet::bytes).sum()));
  }

  void termPath(String field, BytesRef term) throws IOException {
    Terms terms = segment.terms(field);
    TermsLayout layout = TermsLayout.of(terms);
    if (layout == null) {
      indented(List.of(terms == null ? "no terms in this field" : NOT_LEARNED));
      return;
    }
    indented(layout.path(term));
    indented(List.of(count(layout.steps(term), "step", "steps")));
    HotList list = terms instanceof HotTerms hot ? hot.hotList(term) : null;
    if (list != null) {
      indented(List.of("a hot list holds its " + count(list.docFreq(), "document", "documents")));
    }
  }

  void pointPath(String field, byte[] point, PointType type) throws IOException {
    PointValues points = segment.getPointValues(field);
    PointsLayout layout = points == null ? null : PointsLayout.of(points);
    if (layout == null) {
      indented(List.of(points == null ? "no points in this field" : NOT_LEARNED));
      return;
    }
    indented(layout.path(point, type::format));
    indented(List.of(count(Math.round(layout.steps(point, point)), "step", "steps")));
  }

  private void indented(List<String> lines) {
    lines.forEach(line -> out.println("  " + line));
  }
}
