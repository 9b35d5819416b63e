// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.requests;

import io.learnedcodec.cli.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Draws the mean speeds as SVG: a group of bars for each kind of traffic, a bar for each step. */
final class SearchChart {
  private static final int WIDTH = 720;
  private static final int LEFT = 200;
  private static final int LONGEST = WIDTH - LEFT - 60;
  private static final int TOP = 60;
  private static final int BAR = 12;
  private static final Map<Variant, String> COLOURS =
      Map.of(
          Variant.COMPONENT, "#9ecae1", Variant.NO_PROFILE, "#4292c6", Variant.TRAINED, "#08306b");

  private final List<Variant> steps;
  private final Map<Workload, Rounds> rows = new EnumMap<>(Workload.class);

  SearchChart(List<Variant> variants) {
    steps = variants.stream().filter(variant -> variant != Variant.STOCK).toList();
  }

  /** Rows that only vary the conditions of another are left to the table. */
  void add(Workload workload, Rounds rounds) {
    if (workload.isTraffic()) {
      rows.put(workload, rounds);
    }
  }

  void write(String title, Path file) throws IOException {
    double most = 1;
    for (Rounds rounds : rows.values()) {
      for (Variant step : steps) {
        most = Math.max(most, rounds.speedup(step).ratio());
      }
    }
    double unit = LONGEST / most;
    int group = (steps.size() + 1) * BAR;
    int bottom = TOP + rows.size() * group;

    StringBuilder svg = new StringBuilder();
    svg.append(
        tag(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-size='12'"
                + " font-family='sans-serif'><rect width='100%%' height='100%%' fill='white'/>",
            WIDTH, bottom + 20));
    svg.append(tag("<text x='10' y='20' font-weight='bold'>%s</text>", title));
    for (int i = 0; i < steps.size(); i++) {
      svg.append(bar(steps.get(i), LEFT + 130 * i, 32, BAR, steps.get(i).toString()));
    }
    int top = TOP;
    for (Map.Entry<Workload, Rounds> row : rows.entrySet()) {
      String label = row.getKey().label().replace("`", "");
      svg.append(
          tag("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 8, top + group / 2, label));
      for (int i = 0; i < steps.size(); i++) {
        double speed = row.getValue().speedup(steps.get(i)).ratio();
        svg.append(bar(steps.get(i), LEFT, top + i * BAR, speed * unit, Figures.times(speed)));
      }
      top += group;
    }
    double stock = LEFT + unit;
    svg.append(tag("<path d='M%.1f %dV%d' stroke='#d95f02'/>", stock, TOP - 6, bottom - 4));
    svg.append(tag("<text x='%.1f' y='%d' text-anchor='middle'>stock</text>", stock, bottom + 10));
    Files.writeString(file, svg.append("</svg>\n"));
  }

  private static String bar(Variant step, int x, int y, double length, String label) {
    return tag(
        "<rect x='%d' y='%d' width='%.1f' height='%d' fill='%s'/>"
            + "<text x='%.1f' y='%d' font-size='11'>%s</text>",
        x,
        y,
        length,
        BAR - 1,
        Objects.requireNonNull(COLOURS.get(step)),
        x + length + 6,
        y + BAR - 2,
        label);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency
  private static String tag(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
