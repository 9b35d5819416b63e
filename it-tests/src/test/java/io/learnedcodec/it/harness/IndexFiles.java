// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.learnedcodec.node.Distribution;
import io.learnedcodec.node.PluginJar;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.index.CheckIndex;

/**
 * Checks an index folder from outside Solr. This JVM's Lucene may be older than the node's, so each
 * check has a JVM of its own, with only the core of the node's Lucene and the plugin's jar.
 */
public final class IndexFiles {
  /** Lucene 10 needs the second for what Lucene 9 wrote. */
  private static final Pattern LUCENE = Pattern.compile("lucene-core-|lucene-backward-codecs-10");

  private IndexFiles() {}

  public static void assertClean(Path index) throws IOException {
    Json.assertContains("No problems were detected", run(CheckIndex.class, index, "-slow"));
  }

  /** Fails if the folder has a file that the last commit does not use. */
  public static void assertNoStrayFiles(Path index) throws IOException {
    assertEquals(Set.of(), ask(index, IndexProbe.Question.STRAY_FILES));
  }

  public static Set<String> ask(Path index, IndexProbe.Question question) throws IOException {
    return run(IndexProbe.class, index, question.name()).stream()
        .filter(line -> line.startsWith(IndexProbe.MARK))
        .map(line -> line.substring(IndexProbe.MARK.length()))
        .collect(Collectors.toSet());
  }

  private static List<String> run(Class<?> main, Path index, String argument) throws IOException {
    Distribution solr = Solr10.EVERYWHERE ? Solr10.distribution() : Distribution.ofThisJvm();
    Path plugin = Solr10.EVERYWHERE ? Solr10.jar() : PluginJar.location();
    String classPath =
        Stream.concat(
                solr.jars().stream()
                    .filter(jar -> LUCENE.matcher(jar.getFileName().toString()).lookingAt()),
                Stream.of(plugin, Path.of("target/test-classes")))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Process jvm =
        new ProcessBuilder(
                solr.javaHome().resolve("bin/java").toString(),
                "-ea",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                main.getName(),
                index.toString(),
                argument)
            .redirectErrorStream(true)
            .start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, jvm.onExit().join().exitValue(), output);
    return output.lines().toList();
  }

  public static void flipMiddleByte(Path file) throws IOException {
    // In place, because the node may have the file mapped.
    try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
      open.seek(open.length() / 2);
      int value = open.read();
      open.seek(open.length() / 2);
      open.write(~value);
    }
  }
}
