// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.replay.Timings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.solr.client.api.util.SolrVersion;

/** Draws the mean speeds as SVG: a group of bars for each row, and a bar for each variant. */
final class SpeedChart {
  private static final int WIDTH = 720;
  private static final int LEFT = 200;
  private static final int LONGEST = WIDTH - LEFT - 60;
  private static final int TOP = 60;
  private static final int BAR = 12;

  /** From light to dark. The last variant gets the darkest. */
  private static final List<String> COLOURS = List.of("#c6dbef", "#9ecae1", "#4292c6", "#08306b");

  private final Variant baseline;
  private final List<Variant> others;
  private final Map<String, double[]> speeds = new LinkedHashMap<>();

  /** The baseline comes first. */
  SpeedChart(List<Variant> variants) {
    baseline = variants.get(0);
    others = variants.subList(1, variants.size());
  }

  /** Only typical rows are drawn. */
  void add(Row row, Timings<Variant> timings) {
    if (row.typical()) {
      speeds.put(
          row.label().replace("`", ""),
          others.stream().mapToDouble(other -> timings.speedup(baseline, other).ratio()).toArray());
    }
  }

  void write(int documents, Path file) throws IOException {
    String title =
        "Mean speed of whole requests on %s documents, Solr %s"
            .formatted(Figures.count(documents), SolrVersion.LATEST);
    double most = speeds.values().stream().flatMapToDouble(Arrays::stream).reduce(1, Math::max);
    double unit = LONGEST / most;
    int group = (others.size() + 1) * BAR;
    int bottom = TOP + speeds.size() * group;

    StringBuilder svg = new StringBuilder();
    svg.append(
        tag(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-size='12'"
                + " font-family='sans-serif'><rect width='100%%' height='100%%' fill='white'/>",
            WIDTH, bottom + 20));
    svg.append(tag("<text x='10' y='20' font-weight='bold'>%s</text>", title));
    for (int i = 0; i < others.size(); i++) {
      svg.append(bar(i, LEFT + 130 * i, 32, BAR, others.get(i).toString()));
    }
    int top = TOP;
    for (Map.Entry<String, double[]> row : speeds.entrySet()) {
      String label = row.getKey();
      svg.append(
          tag("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, top + group / 2, label));
      for (int i = 0; i < others.size(); i++) {
        double speed = row.getValue()[i];
        svg.append(bar(i, LEFT, top + i * BAR, speed * unit, Figures.times(speed)));
      }
      top += group;
    }
    double one = LEFT + unit;
    svg.append(tag("<path d='M%.1f %dV%d' stroke='#d95f02'/>", one, TOP - 6, bottom - 4));
    svg.append(
        tag("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", one, bottom + 10, baseline));
    Files.writeString(file, svg.append("</svg>\n"));
  }

  private String bar(int variant, int x, int y, double length, String label) {
    return tag(
        "<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>"
            + "<text x='%.1f' y='%d' font-size='11'>%s</text>",
        x,
        y,
        length,
        BAR - 1,
        COLOURS.get(Math.floorMod(variant - others.size(), COLOURS.size())),
        x + length + 6,
        y + BAR - 2,
        label);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency
  private static String tag(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
