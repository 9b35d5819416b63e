// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.replay.Variant;
import java.util.List;

/** Lines over two axes, drawn as inline SVG. Each line has the colour of its variant. */
record LineChart(String title, Axis x, Axis y, List<Line> lines) {
  private static final double WIDTH = 440;
  private static final double HEIGHT = 270;
  private static final double LEFT = 74;
  private static final double RIGHT = WIDTH - 24;
  private static final double TOP = 10;
  private static final double BOTTOM = HEIGHT - 42;

  /** Up to this many points are drawn as dots too, so that a line of one point shows. */
  private static final int MAX_DOTS = 20;

  record Point(double x, double y) {}

  record Line(Variant variant, List<Point> points) {}

  void drawOn(Markup page) {
    page.add("<figure><figcaption><b>{}</b>", title);
    if (lines.size() > 1) {
      for (Line line : lines) {
        page.add("<span class='key {}'>{}</span>", line.variant.core(), line.variant.label());
      }
    }
    page.add(
        "</figcaption><svg viewBox='0 0 {} {}' role='img' aria-label='{}'>", WIDTH, HEIGHT, title);
    drawAxes(page);
    for (Line line : lines) {
      page.add("<g class='{}'><polyline points='", line.variant.core());
      line.points.forEach(point -> page.add("{},{} ", across(point.x), down(point.y)));
      page.add("'/>");
      if (line.points.size() <= MAX_DOTS) {
        line.points.forEach(
            p -> page.add("<circle cx='{}' cy='{}' r='3'/>", across(p.x), down(p.y)));
      }
      page.add("</g>");
    }
    page.add("</svg></figure>\n");
  }

  private void drawAxes(Markup page) {
    for (double tick : x.ticks()) {
      page.add("<path class='rule' d='M{} {}V{}'/>", across(tick), TOP, BOTTOM);
      page.add("<text x='{}' y='{}'>{}</text>", across(tick), BOTTOM + 17, x.label().apply(tick));
    }
    for (double tick : y.ticks()) {
      page.add("<path class='rule' d='M{} {}H{}'/>", LEFT, down(tick), RIGHT);
      page.add(
          "<text class='end' x='{}' y='{}'>{}</text>",
          LEFT - 6,
          down(tick) + 4,
          y.label().apply(tick));
    }
    page.add("<text x='{}' y='{}'>{}</text>", (LEFT + RIGHT) / 2, HEIGHT - 5, x.title());
    page.add(
        "<text transform='rotate(-90)' x='{}' y='12'>{}</text>", -(TOP + BOTTOM) / 2, y.title());
  }

  private double across(double value) {
    return LEFT + x.position(value) * (RIGHT - LEFT);
  }

  private double down(double value) {
    return BOTTOM - y.position(value) * (BOTTOM - TOP);
  }
}
