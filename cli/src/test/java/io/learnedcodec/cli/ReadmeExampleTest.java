// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.learnedcodec.config.SolrConfigXml;
import io.learnedcodec.node.PluginJar;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plain Lucene program needs the plugin and {@code lucene-core}, and gets nothing else. */
class ReadmeExampleTest {
  @Test
  void theExampleCompilesAndRunsWithThoseTwoJarsAlone(@TempDir Path folder) throws Exception {
    Matcher block =
        Pattern.compile("(?s)```java\\R(.*?)```")
            .matcher(Files.readString(Path.of("../README.md")));
    assertTrue(block.find());
    Path source = Files.writeString(folder.resolve("Example.java"), block.group(1));
    Path lucene =
        Path.of(IndexWriter.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path errors = folder.resolve("errors.txt");

    Process example =
        new ProcessBuilder(
                java, "-cp", PluginJar.location() + File.pathSeparator + lucene, source.toString())
            .redirectError(errors.toFile())
            .start();
    String output = new String(example.getInputStream().readAllBytes(), UTF_8);

    assertEquals(0, example.waitFor(), Files.readString(errors));
    assertEquals("1 hit", output.strip());
  }

  @Test
  void thePluginPassesOnNoDependencyButLuceneCore() throws IOException {
    String passedOn =
        "/*/*[local-name() = 'dependencies']"
            + "/*[not(*[local-name() = 'scope'][. = 'test' or . = 'provided'])]"
            + "/*[local-name() = 'artifactId']";
    List<String> names = new ArrayList<>();
    for (String pom : List.of("../pom.xml", "../plugin/pom.xml")) {
      SolrConfigXml.read(Path.of(pom).toRealPath())
          .select(passedOn)
          .forEach(id -> names.add(id.getTextContent()));
    }
    assertEquals(List.of("lucene-core"), names);
  }
}
