// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.html.HtmlEscapers;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Lays a page out in headless Chromium, wide and narrow, and reports what came of it. */
public record Chromium(Path program) {
  /** The page forbids scripts, so it is measured from outside, in a frame of each width. */
  private static final String HARNESS =
      """
      <!DOCTYPE html><meta charset="utf-8">
      <iframe width="1200" height="800" srcdoc="%1$s"></iframe>
      <iframe width="375" height="800" srcdoc="%1$s"></iframe>
      <script>
      onload = () => {
        const layouts = [...document.querySelectorAll('iframe')].map(frame => {
          const page = frame.contentDocument;
          const all = selector => [...page.querySelectorAll(selector)];
          const outside = (part, whole) => part.left < whole.left - 1 || part.right > whole.right + 1
              || part.top < whole.top - 1 || part.bottom > whole.bottom + 1;
          return {
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            charts: all('svg').filter(svg => svg.clientWidth > 250 && svg.clientHeight > 60)
                .map(svg => svg.getAttribute('aria-label')),
            clipped: all('svg text, svg polyline').filter(part => outside(part.getBoundingClientRect(),
                part.ownerSVGElement.getBoundingClientRect())).map(part => part.outerHTML),
            foreign: all('script, img, link, iframe, [src], [href], [onerror]').length,
            code: all('code').map(code => code.textContent),
          };
        });
        document.body.textContent = 'RESULT ' + encodeURIComponent(JSON.stringify(layouts)) + ' END';
      };
      </script>
      """;

  public static Optional<Chromium> find() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(
            folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Chromium::new)
        .findFirst();
  }

  /** Returns one object for each width. Works in the empty folder {@code scratch}. */
  public JsonNode layOut(Path page, Path scratch) throws IOException, InterruptedException {
    String escaped = HtmlEscapers.htmlEscaper().escape(Files.readString(page));
    Path harness = Files.writeString(scratch.resolve("harness.html"), HARNESS.formatted(escaped));
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + scratch.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--dump-dom", harness.toUri().toString()));
    Path dom = scratch.resolve("dom.html");
    Path errors = scratch.resolve("errors.txt");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertTrue(browser.waitFor(3, TimeUnit.MINUTES), "Chromium hangs");
      assertEquals(0, browser.exitValue(), Files.readString(errors));
    } finally {
      browser.destroyForcibly();
    }
    String text = Files.readString(dom);
    String result =
        text.substring(text.indexOf("RESULT ") + "RESULT ".length(), text.indexOf(" END"));
    return new ObjectMapper().readTree(URLDecoder.decode(result, UTF_8));
  }
}
