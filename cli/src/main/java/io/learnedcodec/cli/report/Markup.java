// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import com.google.common.html.HtmlEscapers;
import io.learnedcodec.cli.Figures;

/**
 * Builds HTML and SVG. Tags come from constant templates, and every value is escaped as it goes in,
 * so no query or field name can become markup.
 */
final class Markup {
  private final StringBuilder text = new StringBuilder();

  /** Appends {@code template} with each {@code {}} replaced by the next value. */
  void add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      String plain = value instanceof Double number ? Figures.fixed(number, 1) : value.toString();
      text.append(template, from, hole).append(HtmlEscapers.htmlEscaper().escape(plain));
      from = hole + 2;
    }
    text.append(template, from, template.length());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
